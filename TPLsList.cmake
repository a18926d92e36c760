# For Trilinos, which builds this folder as an extra repository.
tribits_repository_define_tpls(FFTW3 "cmake/tribits/" ST)
