// RK4 on the SIR model with Boost.odeint. Arguments: the step and the number of steps.
#include <array>
#include <boost/numeric/odeint.hpp>
#include <chrono>
#include <cstdio>
#include <cstdlib>

using State = std::array<double, 3>;

struct Sir {
  double A, beta, mu, gamma;

  void operator()(const State& y, State& slope, double) const {
    const double infections = beta * y[0] * y[1];
    slope[0] = A - mu * y[0] - infections;
    slope[1] = infections - (mu + gamma) * y[1];
    slope[2] = gamma * y[1] - mu * y[2];
  }
};

int main(int, char** argv) {
  namespace odeint = boost::numeric::odeint;
  State y{90, 4, 0};
  const auto start = std::chrono::steady_clock::now();
  odeint::integrate_n_steps(odeint::runge_kutta4<State>(), Sir{0.94, 0.015, 0.01, 0.09}, y, 0.0,
                            std::atof(argv[1]), static_cast<std::size_t>(std::atof(argv[2])));
  const std::chrono::duration<double> took = std::chrono::steady_clock::now() - start;
  std::printf("{\"seconds\": %g, \"values\": [%.17g, %.17g, %.17g]}\n", took.count(), y[0], y[1], y[2]);
}
