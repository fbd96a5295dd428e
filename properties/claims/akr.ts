import { lawOnInstances } from '../law-builders.ts';
import { coalitionsToCompare, nobodyPaysMoreInCompany } from '../method/cross-monotonic.ts';

export const akrCrossMonotonic = lawOnInstances({
  id: 'akr-cross-monotonic',
  statement: 'AKR shares are cross-monotonic.',
  source: 'Section 2',
  status: 'false',
  scope: 'paper',
  inputs: coalitionsToCompare,
  check: (analysis, nested) =>
    nobodyPaysMoreInCompany(
      analysis.instance,
      (coalition) => analysis.coalition(coalition).akr.shares,
      'akr',
      nested,
    ),
});
