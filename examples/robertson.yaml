# A stiff reaction over six decades of time, with a table copied from LaTeX.
title: Robertson's reaction
model:
  equations:
    A: -k1*A + k3*B*C
    B: k1*A - k3*B*C - k2*B^2
    C: k2*B^2
parameters: { k1: 0.04, k2: 3e7, k3: 1e4 }
initial: { A: 1, B: 0, C: 0 }
claims:
  - where: Table 1
    quantity: state
    table: |
      \begin{tabular}{rccc}
      \toprule
      $t$ & $A$ & $B$ & $C$ \\
      \midrule
      0.4 & 0.985172 & $3.38640 \times 10^{-5}$ & 0.014794 \\
      40 & 0.715827 & $9.18553 \times 10^{-6}$ & 0.284164 \\
      $4 \times 10^{3}$ & 0.183202 & $8.94237 \times 10^{-7}$ & 0.816797 \\
      $4 \times 10^{5}$ & 0.004938 & $1.98499 \times 10^{-8}$ & 0.995062 \\
      \bottomrule
      \end{tabular}
  - where: Section 4
    quantity: state
    scheme: patankar
    step: 0.5
    t: 40
    of: A + B + C
    decimals: exact
    printed: 1
  - {
      where: Section 4,
      quantity: positivity,
      scheme: backward-euler,
      step: 1,
      until: 40,
      printed: positive,
    }
  - {
      where: Section 4,
      quantity: positivity,
      scheme: euler,
      step: 0.01,
      until: 40,
      printed: negative,
    }
