import Moatcheck.Soundness.ForestSteps

/-! Each step has a branch that holds the point. -/
namespace Moatcheck
variable {K : Type} [OrderedField K] {goal : Goal} {point : Point K goal} {context : Context} {term : Term}
  {branches : List Branch}

theorem mem_orders {items order : List Nat} (perm : order.Perm items) : order ∈ orders order.length items := by
  induction order generalizing items with
  | nil => exact List.mem_singleton_self _
  | cons first order ih =>
    have ⟨mem, rest⟩ := List.cons_perm_iff_perm_erase.1 perm
    exact List.mem_flatMap.2 ⟨first, mem, List.mem_map_of_mem (ih rest)⟩

theorem neighbours {α : Type} {r : α → α → Prop} : ∀ {l : List α}, l.Pairwise r → ∀ a ∈ l.zip l.tail, r a.1 a.2
  | [], _ | [_], _ => by simp
  | _ :: _ :: _, .cons first rest => List.forall_mem_cons.2 ⟨first _ (by simp), neighbours rest⟩

theorem Signs.firstFailure (signs : Signs K) {last : Guard} {conditions : List Form}
    (nonzero : ∀ condition ∈ conditions, condition.isZero = false)
    (final : (∀ condition ∈ conditions, signs.point.Nonneg condition) → signs.Holds last) :
    ∃ guards ∈ firstFailure last conditions, ∀ guard ∈ guards, signs.Holds guard := by
  induction conditions with
  | nil => exact ⟨_, List.mem_singleton_self _, List.forall_mem_singleton.2 (final (by simp))⟩
  | cons condition rest ih =>
    have ⟨ne, others⟩ := List.forall_mem_cons.1 nonzero
    rcases signs.point.nonneg_or condition with holds | fails
    · obtain ⟨guards, mem, all⟩ := ih others fun all => final (List.forall_mem_cons.2 ⟨holds, all⟩)
      exact ⟨_, List.mem_cons_of_mem _ (List.mem_map_of_mem mem),
        List.forall_mem_cons.2 ⟨weak_of_not_isZero holds ne, all⟩⟩
    · exact ⟨_, List.mem_cons_self, List.forall_mem_singleton.2 (of_positive fails)⟩

theorem Point.empty {guards : Array Guard} (all : ∀ guard ∈ guards, point.signs.Holds guard)
    {multiples : List (Nat × Nat)} :
    Context.empty goal guards multiples ≠ .ok branches := fun h => by
  checks Context.empty at h
  obtain ⟨factors, places, zero, strict, _⟩ := h
  have each a (mem : a ∈ multiples) := all (guards.getD a.2 (.weak [])) (by simp [places a mem])
  obtain ⟨a, mem, strict⟩ := List.any_eq_true.1 strict
  obtain ⟨rest, perm⟩ := exists_perm_cons mem
  refine ((((each a mem).2 strict).scale (Rat.natCast_pos.2 (factors a mem))).add (.total (l := rest) fun b listed =>
    (each b (perm.mem_iff.2 (List.mem_cons_of_mem _ listed))).1.scale (c := b.1) Rat.natCast_nonneg)).ne_zero fun x =>
      ?_
  simpa only [Form.eval_total, Form.eval_add, sum_perm perm, sum_cons] using Form.eval_of_isZero (x := x) zero

/-- In an exact cover, the ranking in which the later of two tied pairs is the higher. -/
theorem Point.exists_ranking (point : Point K goal) : ∃ ranking, point.Ranks ranking ∧ ranking.Pairwise fun i j =>
    if goal.generic then point.w.order (goal.pairVar j) < point.w.order (goal.pairVar i)
    else point.x (goal.pairVar i) = point.x (goal.pairVar j) → j < i := by
  have own : point.Ranks point.w.ranking :=
    ⟨point.w.players, point.w.ranks.imp fun h => by simpa only [Goal.pairVar, point.value_between] using h.2,
      fun _ => rfl⟩
  cases mode : goal.generic with
  | true => exact ⟨_, own, point.w.ranks.imp (·.1)⟩
  | false =>
    by_cases ties : goal.ranksTies
    · exact ⟨_, own, by simpa [Goal.pairVar, point.value_between] using point.w.ties mode ties⟩
    obtain ⟨ranking, perm, sorted⟩ := exists_tie_ranking (fun j => point.x (goal.pairVar j)) goal.k
    exact ⟨ranking, ⟨perm, sorted.imp (·.1), (absurd · ties)⟩, sorted.imp (·.2)⟩

namespace Point.Fits
variable (fits : point.Fits context)
include fits

theorem symmetry {image : Nat → Nat} (h : context.symmetry goal image = .ok branches) : point.InOneOf branches := by
  checks Context.symmetry at h
  obtain ⟨points, players, excess, h⟩ := h
  split at h <;> cases h
  next p found =>
    have lt := Goal.edge_lt (List.mem_of_find?_eq_some found)
    have ⟨order, le⟩ := point.w.rising _ lt.1 _ lt.2 _ (points.lt lt.1) _ (points.lt lt.2)
      (point.least image ⟨points, players, excess⟩ p found) (Ne.symm (of_decide_eq_true (List.find?_some found :)))
    exact fits.single (point.difference (by simpa only [point.value_between] using le) nofun fun _ => order)

theorem rank : point.InOneOf (context.rank goal) := by
  obtain ⟨ranking, ranks, ties⟩ := point.exists_ranking
  have perm := (List.reverse_perm _).trans ranks.perm
  have listed := mem_orders perm
  rw [perm.length_eq, List.length_range] at listed
  refine ⟨_, List.mem_map_of_mem listed,
    branch (by exact ⟨by simpa, fits.runs⟩) (List.forall_mem_map.2 fun a mem => ?_)⟩
  have ⟨le, tie⟩ := neighbours (List.pairwise_reverse.2 (ranks.sorted.and ties)) a mem
  refine point.difference le (fun mode strict eq => ?_) fun mode => by rwa [if_pos mode] at tie
  rw [if_neg (by simp [mode])] at tie
  exact Nat.lt_asymm (tie eq.symm) (of_decide_eq_true strict)

theorem forest (mem : term ∈ goal.terms) {edges : List Pair} (h : context.forest goal term edges = .ok branches) :
    point.InOneOf branches := by
  checks Context.forest at h
  obtain ⟨kind, joins, guard, bound, rfl⟩ := h
  refine fits.single (point.upperBound mem bound (fun _ => .total fun p _ => point.nonneg_distance p) ?_)
  simpa only [Form.eval_total, Form.eval_distance, point.distances] using point.w.forest (point.formed.1 term mem).lt
    (point.w.optimum point.formed mem kind) (Goal.joins_iff.1 joins)

omit fits in
theorem _root_.Moatcheck.Point.weak_parts (point : Point K goal) (term : Term) (sides : List Side) :
    ∀ c ∈ term.parts sides, point.signs.Holds (.weak c.2) :=
  List.forall_mem_map.2 fun a _ => point.weak_var (point.parts term a.2)

theorem shapes (mem : term ∈ goal.terms) (h : context.shapes goal term = .ok branches) : point.InOneOf branches := by
  checks Context.shapes at h
  obtain ⟨kind, below, rfl⟩ := h
  obtain ⟨groups, listed, sides, shape, slack, mode, short, long, paths⟩ := point.shape term mem kind
  have short := short below
  refine ⟨_, List.mem_flatMap.2 ⟨groups, listed, List.mem_map_of_mem shape⟩, fits.branch ?_⟩
  simp only [List.forall_mem_append, List.forall_mem_map, List.forall_mem_cons]
  refine ⟨⟨point.weak_parts term sides, fun p mem => ?_⟩, ?_, ?_⟩
  · have ⟨_, _⟩ := paths p mem
    refine point.weak ?_ fun _ => ?_ <;> rw [Form.eval_sub, Raised.eval_between, Form.eval_distance,
      point.distances] <;> arith
  · refine point.weak ?_ fun _ => ?_ <;> rw [Form.eval_sub, Raised.eval_value, Form.eval_var] <;> arith
  split
  case isFalse => simp
  rename_i both
  obtain ⟨above, some⟩ := both
  have exact : goal.generic = false :=
    Bool.eq_false_iff.2 fun generic => by simp [Goal.isFromBelow, generic, above] at below
  have := long (by simpa using some)
  refine List.forall_mem_singleton.2 (point.weak ?_ (by simp [exact]))
  rw [Form.eval_sub, Raised.eval_value, Form.eval_var, point.exact exact]
  arith

theorem primal (mem : term ∈ goal.terms) {values : List Rat} (h : context.primal goal term values = .ok branches) :
    point.InOneOf branches := by
  checks Context.primal at h
  obtain ⟨lp, chosen, feasible, guard, bound, rfl⟩ := h
  have brackets := point.w.brackets point.formed mem (fun ties r ranked => (fits.ranking r ranked).own ties) chosen
  obtain ⟨y, solution, eq⟩ := brackets.attained
  refine fits.single (point.upperBound mem bound (fun _ => .total fun a ha => (point.nonneg_distance _).scale ?_) ?_)
  · exact of_decide_eq_true (List.all_eq_true.1 (Bool.and_eq_true_iff.1 feasible).1 a ha)
  simp only [← eq, Form.eval_total, Form.eval_scale, Form.eval_distance, point.distances]
  refine weak_duality (bound := fun column => point.ground.d (point.w.place column.1.1) (point.w.place column.1.2))
    feasible brackets.needs solution.nonneg solution.needed fun a ha => ?_
  have listed := (List.of_mem_zip (List.mem_filter.1 ha).1).1
  exact ⟨brackets.entries _ listed, solution.columns _ listed⟩

theorem dual (mem : term ∈ goal.terms) {y : Raised} (h : context.dual goal term y = .ok branches) :
    point.InOneOf branches := by
  checks Context.dual at h
  obtain ⟨lp, chosen, ⟨needed, some⟩, uncrossed, last, bound, rfl⟩ := h
  have brackets := point.w.brackets point.formed mem (fun ties r ranked => (fits.ranking r ranked).own ties) chosen
  obtain ⟨guards, listed, all⟩ := point.signs.firstFailure (last := last)
    (conditions := (y.map (·.2) ++ lp.slacks y).filter (!Form.isZero ·))
    (fun _ h => Bool.not_eq_true' _ ▸ (List.mem_filter.1 h).2) fun all => by
      have holds : ∀ f ∈ y.map (·.2) ++ lp.slacks y, 0 ≤ Form.eval f point.x := fun f mem => by
        cases zero : Form.isZero f with
        | true => exact Std.le_of_eq (Form.eval_of_isZero zero).symm
        | false => exact (all f (List.mem_filter.2 ⟨mem, by rw [zero]; rfl⟩)).value
      simp only [Relaxation.slacks, List.forall_mem_append, List.forall_mem_map, Form.eval_sub, Raised.eval_load,
        Form.eval_distance, point.distances] at holds
      refine point.lowerBound mem bound (Raised.eval_value (x := point.x) y ▸ brackets.bounds _ ?_ ?_ (by
        simpa using some))
      · exact ⟨List.forall_mem_map.2 holds.1, List.forall_mem_map.2 needed, fun column mem => by
          have := holds.2 column mem; arith⟩
      · exact List.forall_mem_map.2 fun a ha => List.forall_mem_map.2 (uncrossed a ha)
  exact ⟨_, List.mem_map_of_mem listed, fits.branch all⟩

theorem uncross (mem : term ∈ goal.terms) (h : context.uncross goal term = .ok branches) : point.InOneOf branches := by
  checks Context.uncross at h
  obtain ⟨sides, tree, large, loads⟩ := point.tree term mem h.1
  obtain ⟨_, listed, h⟩ := mapM_ok h.2 sides tree
  checks id at h
  obtain ⟨guard, bound, rfl⟩ := h
  refine ⟨_, listed, branch (by exact ⟨fits.ranking, fits.runs⟩) ?_⟩
  have positive c (h : c ∈ (term.parts sides).filter ((goal.undirected term.players).needs ·.1.contains)) :=
    point.weak_parts term sides c (List.mem_filter.1 h).1
  simp only [Relaxation.slacks, List.forall_mem_append, List.forall_mem_map, List.forall_mem_singleton]
  refine ⟨⟨positive, List.forall_mem_map.2 fun p mem => point.weak_of_ones ?_ ?_⟩,
    point.upperBound mem bound (fun _ => .total fun c h => (positive c h).1) ?_⟩
  · have : (Raised.between
      ((term.parts sides).filter ((goal.undirected term.players).needs ·.1.contains)) p).eval point.x ≤
        between ((term.parts sides).eval point.x) p.1 p.2 := by
      rw [← Raised.eval_between]
      simp only [Raised.between, Raised.load, Form.eval_total, sum_filter]
      exact sum_le fun c hc => by
        split
        · exact le_refl _
        · exact ((point.weak_parts term sides c hc).1.scale Rat.natCast_nonneg).value
    rw [Form.eval_sub, Form.eval_distance, point.distances]
    exact Lean.Grind.OrderedAdd.sub_nonneg_iff.2 (le_trans this (loads p mem))
  · rw [Form.eval_sub, Raised.load, Form.eval_total, sum_eq_zero fun c hc => ?_, Form.eval_distance,
      onDistances_between]
    · arith
    obtain ⟨a, _, rfl⟩ := List.mem_map.1 (List.mem_filter.1 hc).1
    simp [onDistances]
  · rw [Raised.value, Form.eval_total, sum_filter]
    rwa [weight, Raised.eval, sum_map] at large

end Point.Fits

theorem Step.sound {guards : Array Guard} {context : Thunk Context} {step : Step}
    (all : ∀ guard ∈ guards, point.signs.Holds guard) (fits : point.Fits context.get)
    (h : step.branches goal guards context = .ok branches) : point.InOneOf branches := by
  obtain ⟨_, mem, h⟩ := bind_ok.1 h
  rw [demand_ok] at mem
  cases step with
  | empty => exact absurd h (Point.empty all)
  | symmetry => exact fits.symmetry h
  | rank => exact pure_ok.1 h ▸ fits.rank
  | start => exact fits.start h
  | grow name =>
    by_cases ties : goal.followsTies name
    · exact fits.growByEvent ties ((if_pos ties).symm.trans h)
    · exact fits.grow ties ((if_neg ties).symm.trans h)
  | paid => exact fits.paid (of_decide_eq_true mem) h
  | built => exact fits.built (of_decide_eq_true mem) h
  | apart => exact fits.apart (of_decide_eq_true mem) h
  | loads => exact fits.loads (of_decide_eq_true mem) h
  | forest => exact fits.forest (of_decide_eq_true mem) h
  | shapes => exact fits.shapes (of_decide_eq_true mem) h
  | primal => exact fits.primal (of_decide_eq_true mem) h
  | dual => exact fits.dual (of_decide_eq_true mem) h
  | uncrossed => exact fits.uncross (of_decide_eq_true mem) h
  | shard => exact pure_ok.1 h ▸ ⟨_, List.mem_singleton_self _, by simp, fits⟩

end Moatcheck
