/** Takes several tasks at a time, copies what goes in and out as a worker does, and ends them out of order. */
export function unruly({ executor, ...runner }, changes = {}) {
  let count = 0;
  const perform = async (order) => {
    for (let turn = ++count % 7; turn > 0; turn--) await new Promise(setImmediate);
    const input = structuredClone({ ...order.input, ...changes });
    return structuredClone(await executor.perform({ ...order, input }));
  };
  return { ...runner, executor: { capacity: 3, perform } };
}
