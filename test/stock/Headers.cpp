// One of Belos' headers has no include guard, so the definitions must not include it again.
#include <BelosPseudoBlockGmresSolMgr.hpp>
#include <BelosWeighted_def.hpp>

static_assert(sizeof(Belos::StatusTestFactory<double, Tpetra::MultiVector<double>,
                                              Tpetra::Operator<double>>) > 0);
