# For the TriBITS package. The Stratimikos adapter reuses the preconditioners of Ifpack2, MueLu and
# Teko only if it can see their headers.
tribits_package_define_dependencies(
  LIB_REQUIRED_PACKAGES Teuchos KokkosKernels Tpetra Belos
  LIB_OPTIONAL_PACKAGES Epetra Xpetra ThyraTpetraAdapters Stratimikos Ifpack2 MueLu Teko
  LIB_OPTIONAL_TPLS FFTW3)
