# Diffusion between fixed ends, with figures of its own.
title: A cooling rod
model:
  equations: { u: 0 }
  diffusion: { coefficients: { u: k }, to: 1, dx: 0.1, left: { u: 0 }, right: { u: 0 } }
  exact: { u: exp(-k π² t) sin(π x) }
parameters: { k: 1 }
initial: { u: sin(π x) }
claims:
  - { where: Section 1, quantity: critical-step, scheme: ftcs, of: k h / dx², printed: 1/2 }
  - { where: Section 1, quantity: state, t: 0.1, x: 0.5, printed: 0.372708 }
  - where: Table 1
    scheme: ftcs
    t: 0.1
    x: 0.5
    table: |
      Δx     Δt       value     error
      0.1    0.004    0.368414  4.29(-3)
      0.05   0.001    0.371645  1.06(-3)
      0.025  0.00025  0.372443  2.65(-4)
    columns: { value: { quantity: state }, error: { quantity: error } }
figures:
  - id: profiles
    kind: profile
    scheme: ftcs
    dx: 0.05
    step: 0.001
    runs: [{ t: 0 }, { t: 0.05 }, { t: 0.1 }, { t: 0.2 }]
  - { id: field, kind: heatmap, scheme: ftcs, dx: 0.025, step: 0.00025, until: 0.2 }
  - { id: errors, kind: error }
