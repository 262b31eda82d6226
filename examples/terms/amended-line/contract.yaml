# A credit line that is amended three times. The parties are invented.
id: amended-line
kind: loan
title: Кредитная линия
number: КЛ-7/2024
lender: { name: ПАО «Образцовый банк», inn: "0000000018" }
borrower: { name: АО «Примерный завод», inn: "0000000032" }
settlement: assumed
start: 2024-02-01
maturity: 2025-01-31
limit: { amount: 200000000 }
interest:
  schedule: { every: month, due: period-end, pay: { day: 10 } } # paid by the 10th of the next month
  rate: { type: fixed, rate: 18.5 }
repayments: { every: quarter, from: 2024-07-31 }
fees:
  arrangement: { percent: 0.3 }
  commitment: { rate: 0.5, due: with-interest }
penalties:
  principal: { index: KEY_RATE, perDay: 1/300 }
  interestAndFees: { index: KEY_RATE, perDay: 1/300 }
amendments:
  - from: 2024-04-15
    number: ДС-1
    note: The arrangement fee is charged again, on the rise alone
    limit: { amount: 300000000 }
  - from: 2024-07-10
    number: ДС-2
    note: A subsidised rate
    interest:
      rate: { type: floating, index: KEY_RATE, multiplier: 0.3, spread: 3, floor: 8 }
  - from: 2024-08-20
    number: ДС-3
    note: The instalments are cut again, and the debt moves to account 67
    maturity: 2025-10-31
