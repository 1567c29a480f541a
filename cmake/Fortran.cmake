# Compiled Fortran modules do not carry between compilers, so the source is shipped, in the order
# in which it must be compiled.
set(fortran_files lassokrig_c.f90 lassokrig_support.f90 lassokrig_settings.f90 lassokrig_bases.f90
  lassokrig_paths.f90 lassokrig_description.f90 lassokrig_members.f90 lassokrig_analysis.f90
  lassokrig_diagnostics.f90 lassokrig_studies.f90 lassokrig_predictions.f90 lassokrig_tables.f90
  lassokrig_results.f90 lassokrig_models.f90 lassokrig_learners.f90 lassokrig_evaluators.f90
  lassokrig_search.f90 lassokrig.f90)

# In the cache, so that a project which includes this one sees it, as it would after find_package.
list(TRANSFORM fortran_files PREPEND "${PROJECT_SOURCE_DIR}/capi/bindings/fortran/src/"
  OUTPUT_VARIABLE fortran_sources)
set(lassokrig_FORTRAN_SOURCES "${fortran_sources}" CACHE INTERNAL "The Fortran module's sources")
