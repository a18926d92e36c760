# For Trilinos, which builds this folder as an extra repository.
tribits_repository_define_packages(BelosWeighted . ST)
