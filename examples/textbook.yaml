# A course's worked example: time is called x, the start is not 0, and there is a closed form.
title: Three schemes on a linear equation
model:
  time: x
  equations: { y: 2y/x + x² e^x }
  exact: { y: x² (e^x − e) }
start: 1
initial: { y: 0 }
claims:
  - where: Table 1
    quantity: state
    step: 0.25
    table: |
      | n | x    | Euler    | Heun     | RK4      | exact    |
      |---|------|----------|----------|----------|----------|
      | 1 | 1.25 | 0.67957  | 1.15741  | 1.20560  | 1.20635  |
      | 2 | 1.50 | 2.31481  | 3.82837  | 3.96584  | 3.96767  |
      | 3 | 1.75 | 5.60737  | 9.01919  | 9.29550  | 9.29873  |
      | 4 | 2.00 | 11.61534 | 18.20535 | 18.67812 | 18.68310 |
    columns:
      Euler: { scheme: euler }
      Heun: { scheme: improved-euler }
      RK4: { scheme: RK4 }
      exact: { scheme: exact }
  - where: Table 2
    t: 2
    table: |
      h     Heun error   Heun order  RK4 error    RK4 order
      1/4   4.777e-01    -           4.975e-03    -
      1/8   1.547e-01    1.63        3.964e-04    3.65
      1/16  4.395e-02    1.82        2.800e-05    3.82
      1/32  1.171e-02    1.91        1.861e-06    3.91
    columns:
      Heun error: { quantity: error, scheme: heun }
      Heun order: { quantity: order, scheme: heun }
      RK4 error: { quantity: error, scheme: rk4 }
      RK4 order: { quantity: order, scheme: rk4 }
