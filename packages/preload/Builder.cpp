// The builder's two functions that make factories. The dynamic linker finds these first, and each
// adds the one line before it calls Trilinos' own. A member function takes its object as the first
// argument, so they are plain functions under the members' symbols.
#include <dlfcn.h>

#include <BelosWeighted/Stratimikos.hpp>

#include <stdexcept>

#if __has_include(<Stratimikos_LinearSolverBuilder.hpp>)
#define BUILDER_CLASS "_ZNK11Stratimikos19LinearSolverBuilderIdE"
#else
#define BUILDER_CLASS "_ZNK11Stratimikos26DefaultLinearSolverBuilder"
#endif
#define TAKES_STRING "ERKNSt7__cxx1112basic_stringIcSt11char_traitsIcESaIcEEE"
#define CREATE_SOLVER BUILDER_CLASS "25createLinearSolveStrategy" TAKES_STRING
#define CREATE_PRECONDITIONER BUILDER_CLASS "29createPreconditioningStrategy" TAKES_STRING

namespace BelosWeighted::Details::Preload {

using Builder = Stratimikos::DefaultLinearSolverBuilder;
using SolverFactory = Teuchos::RCP<Thyra::LinearOpWithSolveFactoryBase<double>>;
using PreconditionerFactory = Teuchos::RCP<Thyra::PreconditionerFactoryBase<double>>;

template <class Made>
Made createWithLine(const char* symbol, Builder* builder, const std::string& name) {
  void* const original = dlsym(RTLD_NEXT, symbol);
  if (!original) throw std::runtime_error(std::string("BelosWeighted: Trilinos lacks ") + symbol);
  replaceStockSolvers(*builder);
  return reinterpret_cast<Made (*)(Builder*, const std::string&)>(original)(builder, name);
}

SolverFactory createSolver(Builder* builder, const std::string& name) asm(CREATE_SOLVER);
SolverFactory createSolver(Builder* builder, const std::string& name) {
  return createWithLine<SolverFactory>(CREATE_SOLVER, builder, name);
}

PreconditionerFactory createPreconditioner(Builder* builder,
                                           const std::string& name) asm(CREATE_PRECONDITIONER);
PreconditionerFactory createPreconditioner(Builder* builder, const std::string& name) {
  return createWithLine<PreconditionerFactory>(CREATE_PRECONDITIONER, builder, name);
}

}  // namespace BelosWeighted::Details::Preload
