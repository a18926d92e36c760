// One of Belos' headers has no include guard, so the definitions must not include it again.
#include <BelosPseudoBlockGmresSolMgr.hpp>
#include <BelosWeighted_def.hpp>

#include <type_traits>

static_assert(
    std::is_default_constructible_v<
        Belos::StatusTestFactory<double, Tpetra::MultiVector<double>, Tpetra::Operator<double>>>);
