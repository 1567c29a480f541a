# The functions by which Tables.jl's manual says to read columns.
__precompile__(false)
module Tables

istable(source) = false
function columns end
function columnnames end
function getcolumn end

end
