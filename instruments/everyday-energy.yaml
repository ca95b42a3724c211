# A model-written example. It has not been validated, and is not for clinical use.
id: everyday-energy
title: Everyday Energy Questionnaire
language: en-GB
notice: Model-written example questionnaire. Not validated, and not for clinical use.
fields:
  name: Name
  date: Date
instructions: These questions are about the <b>past 7 days</b>. Please give one answer to each.
scales:
  how_often:
    options: [Never, Rarely, Sometimes, Often, Always]
  how_hard:
    options: [Easy, Somewhat hard, Very hard, Too hard to do]
  how_much: {type: box, min: 0, max: 4, low: Not at all, high: Extremely}
sections:
  - id: energy
    title: Your energy
    intro: How often did this happen?
    items:
      - id: q1
        text: I ran out of steam before lunch.
        concept: Energy is used up early in the day. An idiom; nothing to do with breath.
        scale: how_often
      - id: q2
        text: I had to lie down during the day.
        concept: Rest that tiredness forces, with or without sleep.
        scale: how_often
      - id: q3
        text: I woke up ready for the day.
        concept: Sleep restores. This is the one item that is worded positively.
        scale: how_often
        reverse: true
      - id: q4
        text: I put off small chores because I was tired.
        concept: Tasks are postponed, not abandoned.
        scale: how_often
      - id: q5
        text: I nodded off without meaning to.
        concept: Falling asleep briefly and unintentionally.
        scale: how_often
  - id: tasks
    title: Getting things done
    intro: How hard did tiredness make these things?
    items:
      - id: q6
        text: Walking half a mile
        concept: About 800 metres, or ten minutes at an ordinary pace.
        scale: how_hard
      - id: q7
        text: Carrying the shopping home
        concept: A few kilograms of groceries.
        scale: how_hard
      - id: q8
        text: Keeping up with a conversation
        concept: Following what others say; attention, not talkativeness.
        scale: how_hard
      - id: q9
        text: Driving for 30 minutes
        concept: Sustained attention while controlling a vehicle.
        options: [Easy, Somewhat hard, Very hard, Too hard to do, I do not drive]
        values: [0, 1, 2, 3, null]
  - id: overall
    title: All in all
    items:
      - id: q10
        text: How much did tiredness get in the way of your plans?
        concept: Interference with what the person meant to do.
        scale: how_much
      - id: q11
        text: How much did tiredness <u>bother</u> you?
        concept: Distress, as opposed to interference.
        scale: how_much
      - id: q12
        text: How drained do you feel right now?
        hint: Make a mark on the line.
        concept: Momentary exhaustion. It is not a part of the total.
        scale: how_much
        type: vas
        max: 100
footer: For the clinic
footer_fields:
  total: Total score
scores:
  energy: {method: prorated, sections: [energy], min_answered: 4}
  tasks: {method: percent, sections: [tasks], min_answered: 3}
  total:
    method: percent
    items: [q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11]
    min_answered: 9
    bands: {0: low, 25: moderate, 50: high}
