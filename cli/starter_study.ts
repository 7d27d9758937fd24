/** What `init` writes. It must verify as it stands. */
export const STARTER_STUDY = `# A study says what a paper prints, so that odecheck can recompute it.
# Replace the model and the claims with your own, then run: odecheck verify THIS-FILE
title: SIR with births
source: Any citation

model:
  equations:                      # d/dt of each variable; β S I and beta*S*I both work
    S: A - mu*S - beta*S*I
    I: beta*S*I - (mu + gamma)*I
    R: gamma*I - mu*R
  infections: { I: beta*S*I }     # only for epidemics: gives R0, disease-free and endemic
  # time: x                       # the independent variable, if not t
  # let: { N: S + I + R }         # named sub-formulas
  # exact: { y: exp(-t) }         # a closed-form solution

parameters: { A: 0.94, beta: 0.015, mu: 0.01, gamma: 0.09 }   # numbers, or formulas such as 1/14
initial: { S: 90, I: 4, R: 0 }
# start: 0                        # the time of the initial values
# decimal: comma                  # needed only where a number such as 1.250 could be read both ways

# Copy each number as the paper prints it: 0.10 has two decimals, and is judged at two.
claims:
  - { where: Section 3, quantity: r0, printed: 14.1 }
  - { where: Section 3, quantity: equilibrium, at: endemic, printed: { S: 6.67, I: 8.73, R: 78.6 } }
  - { where: Section 3, quantity: stability, at: endemic, printed: stable }

  # Paste a table from a PDF, a spreadsheet, Markdown or LaTeX, or write table: { file: table.csv }
  - where: Table 1
    quantity: state               # or error, order, eigenvalues, critical-step, peak, limit, ...
    of: I
    step: 0.5
    table: |
      t     Euler     RK4
      0.5   6.5000    7.3785
      1.0   10.4319   13.1279
    columns:                      # what each header means; "odecheck schemes" lists the schemes
      Euler: { scheme: euler }
      RK4: { scheme: rk4 }
`;
