# The steps for R, which tests/bindings/run sources. R gets no help from the loader.

r_package() {
  unset LD_LIBRARY_PATH
  cp -r "$work/prefix/share/lassokrig/r" r-source
  mkdir r-library
  export R_LIBS=$work/r-library
  PKG_CONFIG_LIBDIR=$work PKG_CONFIG_PATH= R CMD INSTALL r-source 2>r-refusal && return 1
  grep "set PKG_CONFIG_PATH" r-refusal
  echo 'CFLAGS = -std=c99 -pedantic -Wall -Wextra -Werror' >r-flags
  R_MAKEVARS_USER=$work/r-flags R CMD INSTALL --preclean --no-docs --no-byte-compile \
    --no-test-load r-source
  unset PKG_CONFIG_PATH
  Rscript --vanilla "$root/tests/bindings/report.R" table r.model c.model c.report
  cmp c.model r.model
  Rscript --vanilla "$root/examples/surrogate.R"
  cd "$root/capi/bindings/r/tests"
  Rscript --vanilla run.R
}

# It runs the tests and the help pages' examples. A note counts as a failure.
r_cmd_check() {
  unset LD_LIBRARY_PATH
  R CMD build "$root/capi/bindings/r"
  # Given a repository, the check would fetch its index.
  mkdir -p r-repository/src/contrib && touch r-repository/src/contrib/PACKAGES
  echo "options(repos = c(CRAN = 'file://$work/r-repository'))" >r-profile
  R_PROFILE_USER=$work/r-profile R CMD check --no-manual lassokrig_*.tar.gz
  grep -x "Status: OK" lassokrig.Rcheck/00check.log
}
