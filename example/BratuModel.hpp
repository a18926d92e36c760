// Bratu's problem with convection, -u_xx - u_yy + wind u_x = lambda exp(u), as a Thyra model.
#pragma once

#include <Thyra_StateFuncModelEvaluatorBase.hpp>
#include <Thyra_TpetraThyraWrappers.hpp>

#include "ModelProblem.hpp"

namespace Example {

/// F(u) = A u - c exp(u) and F'(u) = A - c diag(exp(u)), with c = lambda h^2.
class BratuModel : public Thyra::StateFuncModelEvaluatorBase<double> {
 public:
  using Space = Teuchos::RCP<const Thyra::VectorSpaceBase<double>>;
  using Factory = Teuchos::RCP<const Thyra::LinearOpWithSolveFactoryBase<double>>;

  BratuModel(int n, double wind, double lambda, const Factory& factory)
      : A_(convectionDiffusion(n, wind)),
        c_(lambda / ((n + 1) * (n + 1))),
        space_(Thyra::createVectorSpace<double>(A_->getDomainMap())),
        factory_(factory) {}

  Space get_x_space() const override { return space_; }
  Space get_f_space() const override { return space_; }
  Factory get_W_factory() const override { return factory_; }

  Teuchos::RCP<Thyra::LinearOpBase<double>> create_W_op() const override {
    return Thyra::createLinearOp(Teuchos::RCP<OP>(new Matrix(*A_, Teuchos::Copy)), space_, space_);
  }

  InArgs<double> createInArgs() const override {
    InArgsSetup<double> args;
    args.setModelEvalDescription(description());
    args.setSupports(IN_ARG_x);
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
    MV source(*u, Teuchos::Copy);
    for (double& entry : source.getDataNonConst(0)) entry = c_ * std::exp(entry);
    if (!out.get_f().is_null()) {
      const auto f = Extract::getTpetraVector(out.get_f());
      A_->apply(*u, *f);
      f->update(-1, source, 1);
    }
    if (!out.get_W_op().is_null()) {
      auto& jacobian = dynamic_cast<Matrix&>(*Extract::getTpetraOperator(out.get_W_op()));
      const auto entries = source.getData(0);
      jacobian.resumeFill();
      for (int i = 0; i < entries.size(); ++i) {
        const auto row = A_->getRowMap()->getGlobalElement(i);
        const double diagonal = 4 - entries[i];
        jacobian.replaceGlobalValues(row, 1, &diagonal, &row);
      }
      jacobian.fillComplete();
    }
  }

  Teuchos::RCP<const Matrix> A_;
  double c_;
  Space space_;
  Factory factory_;
};

}  // namespace Example
