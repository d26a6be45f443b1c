import pickle
from random import Random

import pytest
from flint import fmpq, fmpq_mat

from modes.arithmetic import EXACT
from modes.matrix import Matrix
from modes.matrix.elimination import reduced_rows


def test_setting_entries_of_a_large_matrix_leaves_every_earlier_one_as_it_was():
    random = Random(0)
    history = [(Matrix.of([[0]] * 70), [0] * 70)]
    for step in range(1, 400):
        matrix, entries = history[-1] if random.random() < 0.98 else random.choice(history)
        row, read = random.randrange(70), random.randrange(70)
        assert matrix.entry((read + 1, 1)) == entries[read]
        changed = [*entries[:row], step, *entries[row + 1 :]]
        history.append((matrix.with_entry((row + 1, 1), step), changed))
    for matrix, entries in history:
        assert pickle.loads(pickle.dumps(matrix)) == Matrix.of(zip(entries))


def test_setting_an_entry_copies_no_rows():
    matrix = Matrix.of([[0]] * 1000).with_entry((1, 1), 5).with_entry((2, 1), 6)
    assert matrix.entry((1, 1)) == 5 and "rows" not in vars(matrix)


@pytest.mark.parametrize("spread", [1, 3, 120], ids=["narrow", "banded", "filling-in"])
def test_sparse_elimination_agrees_with_flint(spread):
    random, size = Random(spread), 120
    rows = [
        {(at + random.randint(0, spread)) % size: random.randint(1, 5) for _ in range(3)}
        for at in range(size)
    ]
    echelon, rank = fmpq_mat([[row.get(at, 0) for at in range(size)] for row in rows]).rref()
    reduced = reduced_rows(EXACT, rows, size)
    dense = [[fmpq((row | {p: 1}).get(at, 0)) for at in range(size)] for p, row in reduced.items()]
    assert dense == echelon.tolist()[:rank]
