from concurrent.futures import ThreadPoolExecutor

import lassokrig as lk
import numpy as np
import pandas as pd
import pytest

X = np.random.default_rng(1).random((60, 2))
y = np.sin(4 * X[:, 0]) + X[:, 1]


def test_threads_share_a_learner() -> None:
    first = lk.Model.fit(X[:20], y[:20], method="ordinary")
    learner = lk.Learner(first)

    def work(rows: range) -> None:
        with lk.Evaluator(first) as evaluator:
            for row in rows:
                learner.add(X[row], y[row])
                evaluator.follow(learner)
                assert evaluator.predict(X[row]).mean == pytest.approx(y[row], abs=1e-3)

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(work, [range(start, 60, 4) for start in range(20, 24)]))
    assert sorted(learner.model.data.y) == sorted(y)
    assert len(first.data.y) == 20


def test_a_learner_takes_frames_and_keeps_its_cap() -> None:
    runs = pd.DataFrame({"a": X[:, 0], "b": X[:, 1], "y": y})
    learner = lk.Learner(lk.Model.fit(runs[:20], "y", method="ordinary"), max_rows=32)
    learner.add(runs[20:][["y", "b", "a"]])
    assert 30 <= len(learner.model.data.y) <= 32
    before = learner.model.to_bytes()
    with pytest.raises(lk.InputError):
        learner.add([0.5, np.inf], 1.0)
    assert learner.model.to_bytes() == before
