"""What guessing earns on the bundled bank, asked as multiple choice with five options.

python -m benchmarks.guessing [papers] [quiz format]
"""

import statistics
import sys

from tests.exam.guessing import bank, earnings, items_of, ranking


def main(papers=200, quiz_format=2):
    items = [
        item
        for template in bank()
        for item in items_of(template, papers, seed=2027, quiz_format=quiz_format)
    ]
    earned = earnings(items)
    print(f"{len(earned)} rules, with their opposites")
    for name, systems in (("All", (False, True)), ("SI", (False,)), ("US", (True,))):
        chosen = [item.us in systems for item in items]
        offered = statistics.fmean(item.mistakes > 0 for item in items if item.us in systems)
        print(f"\n{name}: {sum(chosen)} parts, of which {offered:.1%} offer a known mistake")
        for rule, share in ranking(earned, chosen)[:5]:
            print(f"  {share:.1%}  {rule}")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
