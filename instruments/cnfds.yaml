# A scoring key only. It has none of the questionnaire's wording, which belongs to its owners.
id: cnfds
title: Copenhagen Neck Functional Disability Scale (scoring key)
language: en
citation: Jordan, Manniche, Mosdal and Hindsberger, J Manipulative Physiol Ther 1998;21(8):520-7
scales:
  points: {options: [Option 1, Option 2, Option 3], values: [2, 1, 0], codes: [yes, occasionally, no]}
items:
  - {id: q1, text: Item 1, scale: points, reverse: true}
  - {id: q2, text: Item 2, scale: points, reverse: true}
  - {id: q3, text: Item 3, scale: points, reverse: true}
  - {id: q4, text: Item 4, scale: points, reverse: true}
  - {id: q5, text: Item 5, scale: points, reverse: true}
  - {id: q6, text: Item 6, scale: points}
  - {id: q7, text: Item 7, scale: points}
  - {id: q8, text: Item 8, scale: points}
  - {id: q9, text: Item 9, scale: points}
  - {id: q10, text: Item 10, scale: points}
  - {id: q11, text: Item 11, scale: points}
  - {id: q12, text: Item 12, scale: points}
  - {id: q13, text: Item 13, scale: points}
  - {id: q14, text: Item 14, scale: points}
  - {id: q15, text: Item 15, scale: points}
scores:
  total:
    method: sum
    min_answered: 14
    bands: {0: none, 1: minimal, 4: mild, 9: mild to moderate, 15: moderate, 21: moderate to severe, 27: severe}
