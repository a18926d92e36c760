// What Belos' factory for Tpetra registers in the small Trilinos: two solvers of its twenty.
namespace BelosTpetra::Impl {
void register_PseudoBlockGmres(bool verbose);
void register_GmresSingleReduce(bool verbose);
}  // namespace BelosTpetra::Impl

namespace Belos::Details::Tpetra {

void registerSolverFactory() {
  BelosTpetra::Impl::register_PseudoBlockGmres(false);
  BelosTpetra::Impl::register_GmresSingleReduce(false);
}

}  // namespace Belos::Details::Tpetra
