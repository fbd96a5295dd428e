import { kls } from '../../src/core/moats/moats.ts';
import { ALGORITHMS } from '../../src/law/analysis/algorithms.ts';
import { builtIn } from '../../src/law/method/built-in.ts';
import { underTest } from '../../src/law/method/method.ts';

// Each gives the options of a run in which one part is faulty.

const { solveRelaxation } = ALGORITHMS;

export const method = (run) => ({ subject: underTest(builtIn('faulty', run)) });

export const shares = (change) =>
  method((instance) => ({
    shares: kls(instance).shares.map((share, player) => change(share, player, instance)),
  }));

export const algorithms = (faulty) => ({ algorithms: { ...ALGORITHMS, ...faulty } });

export const changed = (run, change) => (instance) => {
  const { history, deathTimes, forest, dual, total, shares: own } = run(instance);
  const moats = { history, deathTimes, forest, dual, total, shares: own };
  return { ...moats, ...change(moats, instance) };
};

export const relaxation = (change) =>
  algorithms({
    async solveRelaxation(instance, which) {
      const { value, primal, dual } = await solveRelaxation(instance, which);
      const optimum = { value, primal, dual };
      return { ...optimum, ...(await change(optimum, which, instance)) };
    },
  });

export const unpruned = ({ history }) => ({
  forest: [...history.merges.edge.subarray(0, history.merges.count)],
});

export const boundDoubledIf = (condition) =>
  relaxation(({ value }, _, instance) => (condition(instance) ? { value: value.mul(2) } : {}));
