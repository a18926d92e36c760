# belosweighted_set_warnings(<target>): the warnings that all of the project's code is clean under.
function(belosweighted_set_warnings target)
  if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    # Trilinos' headers say by #warning that Epetra is deprecated.
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wno-cpp
      $<$<BOOL:${BelosWeighted_WARNINGS_AS_ERRORS}>:-Werror>)
  endif()
endfunction()
