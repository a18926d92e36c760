// Tempus' only test with Belos is on Epetra, which neither Ifpack2 nor Debian's MueLu takes. This
// runs that test's integrator, stepper and NOX list on a Tpetra model of ours, a heated plate.
//
// Usage: tempus_Plate TEMPUS_LIST Ifpack2|MueLu
#include <Stratimikos_MueLuHelpers.hpp>
#include <Tempus_IntegratorBasic.hpp>
#include <Teuchos_AbstractFactoryStd.hpp>
#include <Teuchos_XMLParameterListHelpers.hpp>
#include <Thyra_Ifpack2PreconditionerFactory.hpp>
#include <Thyra_StateFuncModelEvaluatorBase.hpp>
#include <Thyra_TpetraThyraWrappers.hpp>

#include "HeatedPlate.hpp"

namespace {

using namespace Example;
using Teuchos::RCP;

/// F = K u + h^2 (u_t + 100 u^3 - f(t)), and W = alpha dF/du_t + beta dF/du.
class PlateModel : public Thyra::StateFuncModelEvaluatorBase<double> {
 public:
  using Space = RCP<const Thyra::VectorSpaceBase<double>>;
  using Factory = RCP<const Thyra::LinearOpWithSolveFactoryBase<double>>;

  explicit PlateModel(const Factory& factory) : factory_(factory) {}

  Space get_x_space() const override { return space_; }
  Space get_f_space() const override { return space_; }
  Factory get_W_factory() const override { return factory_; }

  RCP<Thyra::LinearOpBase<double>> create_W_op() const override {
    return Thyra::createLinearOp(RCP<OP>(new Matrix(*plate_.stiffness, Teuchos::Copy)), space_,
                                 space_);
  }

  InArgs<double> createInArgs() const override {
    InArgsSetup<double> args;
    args.setModelEvalDescription(description());
    for (const auto arg : {IN_ARG_x, IN_ARG_x_dot, IN_ARG_t, IN_ARG_alpha, IN_ARG_beta})
      args.setSupports(arg);
    return args;
  }

  InArgs<double> getNominalValues() const override {
    InArgs<double> args = createInArgs();
    args.set_x(
        Thyra::createVector(Teuchos::rcp(new Tpetra::Vector<double>(plate_.u->getMap())), space_));
    args.set_x_dot(args.get_x()->clone_v());
    return args;
  }

 private:
  using Extract = Thyra::TpetraOperatorVectorExtraction<double, Map::local_ordinal_type,
                                                        Map::global_ordinal_type, Map::node_type>;

  OutArgs<double> createOutArgsImpl() const override {
    OutArgsSetup<double> args;
    args.setModelEvalDescription(description());
    args.setSupports(OUT_ARG_f);
    args.setSupports(OUT_ARG_W_op);
    return args;
  }

  void evalModelImpl(const InArgs<double>& in, const OutArgs<double>& out) const override {
    const auto u = Extract::getConstTpetraVector(in.get_x());
    if (!out.get_f().is_null()) {
      const auto f = Extract::getTpetraVector(out.get_f());
      formResidual(*u, in.get_t(), *f);
      f->update(area_, *Extract::getConstTpetraVector(in.get_x_dot()), 1);
    }
    if (out.get_W_op().is_null()) return;
    formJacobian(*u, in.get_alpha(), in.get_beta(),
                 dynamic_cast<Matrix&>(*Extract::getTpetraOperator(out.get_W_op())));
  }

  void formResidual(const MV& u, double time, MV& f) const {
    plate_.stiffness->apply(u, f);
    const auto values = u.getData(0);
    const auto entries = f.getDataNonConst(0);
    for (int i = 0; i < values.size(); ++i) {
      const double source = plate_.source(u.getMap()->getGlobalElement(i), 6 * time);
      entries[i] += area_ * (100 * std::pow(values[i], 3) - source);
    }
  }

  void formJacobian(const MV& u, double alpha, double beta, Matrix& w) const {
    const auto values = u.getData(0);
    Kokkos::deep_copy(w.getLocalMatrixDevice().values,
                      plate_.stiffness->getLocalMatrixDevice().values);
    w.resumeFill();
    w.scale(beta);
    for (int i = 0; i < values.size(); ++i) {
      const auto row = u.getMap()->getGlobalElement(i);
      const double diagonal = area_ * (alpha + 300 * beta * values[i] * values[i]);
      w.sumIntoGlobalValues(row, 1, &diagonal, &row);
    }
    w.fillComplete();
  }

  HeatedPlate plate_{160};
  double area_ = plate_.h * plate_.h;
  Space space_ = Thyra::createVectorSpace<double>(plate_.u->getMap());
  Factory factory_;
};

PlateModel::Factory factoryWith(const std::string& type) {
  using Ifpack2 = Thyra::Ifpack2PreconditionerFactory<Matrix>;
  Stratimikos::DefaultLinearSolverBuilder builder;
  Stratimikos::enableMueLu(builder);
  builder.setPreconditioningStrategyFactory(
      Teuchos::abstractFactoryStd<Thyra::PreconditionerFactoryBase<double>, Ifpack2>(), "Ifpack2");
  const auto list = Teuchos::parameterList();
  list->set("Linear Solver Type", "Belos").set("Preconditioner Type", type);
  list->sublist("Preconditioner Types").sublist("MueLu").set("verbosity", "none");
  list->sublist("Preconditioner Types").sublist("Ifpack2").set("Prec Type", "RILUK");
  builder.setParameterList(list);
  return builder.createLinearSolveStrategy("");
}

}  // namespace

int main(int argc, char** argv) try {
  const Tpetra::ScopeGuard scope(&argc, &argv);
  if (argc != 3) return 2;
  const auto list = Teuchos::sublist(Teuchos::getParametersFromXmlFile(argv[1]), "Tempus", true);
  list->sublist("Demo Integrator").sublist("Time Step Control").set("Initial Time Step", 0.04);
  const RCP<Thyra::ModelEvaluator<double>> model =
      Teuchos::rcp(new PlateModel(factoryWith(argv[2])));
  const auto integrator = Tempus::createIntegratorBasic<double>(list, model);
  const bool hasEnded = integrator->advanceTime();
  std::cout << "The norm of u at the end is " << std::setprecision(12)
            << Thyra::norm_2(*integrator->getX()) << '\n';
  return hasEnded ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
