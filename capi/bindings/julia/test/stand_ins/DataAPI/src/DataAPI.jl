# The functions of DataAPI.jl that CategoricalArrays.jl extends.
__precompile__(false)
module DataAPI

unwrap(cell) = cell
function levels end

end
