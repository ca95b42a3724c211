"""Alpha with its interval, and for each item its correlation with the rest and alpha without it."""

import sys

import pandas
import pingouin

answers = pandas.read_csv(sys.argv[1], index_col="id").dropna()
print(pingouin.cronbach_alpha(answers))
for item in answers:
    rest = answers.drop(columns=item)
    print(item, answers[item].corr(rest.sum(axis=1)), pingouin.cronbach_alpha(rest)[0])
