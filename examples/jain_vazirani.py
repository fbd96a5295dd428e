"""Jain-Vazirani shares in exact arithmetic.

moatcheck verify --method-command "python3 examples/jain_vazirani.py" --same-as jain-vazirani
"""

from fractions import Fraction

import moatcheck


def shares(edges, pairs):
    root = pairs[0][0]
    neighbours = {}
    for u, v, cost in edges:
        neighbours.setdefault(u, []).append((v, cost))
        neighbours.setdefault(v, []).append((u, cost))

    def distances(source):
        final, waiting = {}, {source: Fraction(0)}
        while waiting:
            vertex = min(waiting, key=waiting.get)
            final[vertex] = waiting.pop(vertex)
            for other, cost in neighbours.get(vertex, []):
                if other not in final:
                    through = final[vertex] + cost
                    waiting[other] = min(waiting.get(other, through), through)
        return final

    places = [t for _, t in pairs] + [root]
    reach = [distances(place) for place in places]
    links = sorted((reach[a][places[b]], a, b) for a in range(len(places)) for b in range(a))
    component = list(range(len(places)))
    paid, now = [Fraction(0)] * len(pairs), 0
    for length, a, b in links:
        for player in range(len(pairs)):
            if component[player] != component[-1]:
                paid[player] += (length - now) / (2 * component.count(component[player]))
        now = length
        component = [component[a] if label == component[b] else label for label in component]
    return paid


moatcheck.serve(shares)
