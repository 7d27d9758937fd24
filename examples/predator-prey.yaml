# No epidemic: a centre, a peak, schemes of the study's own, and one planted slip.
title: Hares and lynxes
model:
  equations:
    H: α H − β H L
    L: δ H L − γ L
parameters: { α: 1.1, β: 0.4, δ: 0.1, γ: 0.4 }
initial: { H: 10, L: 2 }
schemes:
  two-thirds:
    tableau: { a: [[], [2/3]], b: [1/4, 3/4] }
  semi-implicit:
    update:
      H: H (1 + h α) / (1 + h β L)
      L: L (1 + h δ next(H)) / (1 + h γ)
claims:
  - { where: Section 2, quantity: equilibrium, at: [4, 3], printed: { H: 4.00, L: 2.75 } }
  - { where: Section 2, quantity: eigenvalues, at: [4, 3], printed: [±0.6633i] }
  - { where: Section 2, quantity: type, at: [4, 3], printed: centre }
  - { where: Section 2, quantity: type, at: [0, 0], printed: saddle }
  - { where: Section 3, quantity: peak, of: L, until: 10, printed: { value: 5.224, t: 2.11 } }
  - {
      where: Section 3,
      quantity: positivity,
      scheme: semi-implicit,
      step: 2,
      until: 200,
      printed: positive,
    }
  - where: Table 1
    quantity: state
    scheme: two-thirds
    step: 0.25
    table: |
      t     H        L
      2.5   2.69866  5.07928
      5.0   0.92468  2.61017
      7.5   2.28494  1.34455
      10.0  9.25575  1.76589
    erratum: { 2.28494: Planted to show an explanation. }
