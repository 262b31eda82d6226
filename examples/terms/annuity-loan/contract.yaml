# Level monthly payments, which a prepayment makes smaller. The parties are invented.
id: annuity-loan
kind: loan
title: Кредит на оборудование
number: А-15/2024
lender: { name: ПАО «Образцовый банк», inn: "0000000018" }
borrower: { name: АО «Примерный завод», inn: "0000000032" }
settlement: assumed
start: 2024-03-20
maturity: 2026-03-20
interest:
  schedule: { every: month, from: 2024-04-20 }
  rate: { type: fixed, rate: 19 }
repayments: { every: month, from: 2024-04-20, annuity: yes }
prepayment:
  applyTo: nearest # "last" would keep the payment and end the loan sooner
  fees: [{ fromDay: 0, percent: 1 }]
