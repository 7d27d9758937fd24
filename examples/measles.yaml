# A population of 1e8 beside a rate of 1e-8, with a table saved by a spreadsheet that uses commas.
title: Measles in a large country
decimal: comma
model:
  equations:
    S: μN − βSI − μS
    E: βSI − (σ + μ)E
    I: σE − (γ + μ)I
    R: γI − μR
  infections: { E: βSI, I: 0 }
parameters: { N: 1e8, μ: 1/25550, β: 1.5e-8, σ: 1/8, γ: 1/5 }
initial: { S: 2e7, E: 0, I: 100, R: N - S - I }
claims:
  - { where: Section 2, quantity: r0, printed: "7,50" }
  - where: Section 2
    quantity: equilibrium
    at: endemic
    printed: { S: "1,334 × 10⁷", E: 27.126, I: 16.950, R: "8,662 × 10⁷" }
  - { where: Section 2, quantity: type, at: endemic, printed: stable spiral }
  - { where: Section 3, quantity: peak, of: I, until: 365, printed: { value: 592.469, t: 301 } }
  - { where: Section 3, quantity: state, t: 300, of: R/N, printed: "85,4%" }
  - { where: Table 1, quantity: state, table: { file: measles.csv }, columns: { day: t } }
