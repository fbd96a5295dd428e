import type { Coalition, Instance } from '../../core/instance/instance.ts';
import type { Answer } from '../method/method.ts';

export const PANEL_SUBJECTS = ['method', 'kls', 'akr', 'undirected', 'lifted', 'optimum'] as const;

/** One picture that helps to see a violation. */
export interface PanelSpec {
  readonly label: string;
  readonly of: (typeof PANEL_SUBJECTS)[number];
  /** Another instance than the counterexample's own. */
  readonly instance?: Instance;
  readonly players?: Coalition;
  /** For a panel of a method: the answer to show, where asking the method under test again would not give it. */
  readonly answer?: Answer;
}

export const KLS_PANEL: PanelSpec = { label: 'KLS', of: 'kls' };
export const AKR_PANEL: PanelSpec = { label: 'AKR', of: 'akr' };
export const UNDIRECTED_PANEL: PanelSpec = { label: 'opt_D', of: 'undirected' };
export const LIFTED_PANEL: PanelSpec = { label: 'opt_LC-D', of: 'lifted' };
export const OPTIMUM_PANEL: PanelSpec = { label: 'an optimal forest', of: 'optimum' };
export const METHOD_PANEL: PanelSpec = { label: 'the method', of: 'method' };
