# A deposit of which a part is withdrawn early, and so earns the rate on demand. The parties are invented.
id: term-deposit
kind: loan
product: deposit
side: lender
number: Д-41/2024
lender: { name: АО «Примерный завод», inn: "0000000032" }
borrower: { name: ПАО «Образцовый банк», inn: "0000000018" }
settlement: assumed
start: 2024-04-01
maturity: 2024-12-02
interest:
  schedule: { every: month }
  rate: { type: fixed, rate: 15.5 }
prepayment: { rerateAt: 0.01 }
