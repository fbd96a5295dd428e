import Moatcheck.Checker.Steps
import Moatcheck.Soundness.Point
import Moatcheck.Soundness.Runs

/-! Each step has a branch that holds the point. -/
namespace Moatcheck
variable {K : Type} [OrderedField K] {goal : Goal} {point : Point K goal} {context : Context} {term : Term}
  {branches : List Branch}

structure Point.Fits (point : Point K goal) (context : Context) : Prop where
  ranking : ∀ ranking ∈ context.ranking, ranking = point.w.ranking
  runs : ∀ entry ∈ context.runs, entry.2.Follows (goal.setting entry.1.rule entry.1.players) point.x point.direction

structure Point.In (point : Point K goal) (branch : Branch) : Prop where
  guards : ∀ guard ∈ branch.guards, point.generic.Positive guard.get
  context : point.Fits branch.context.get

theorem mem_orders {items order : List Nat} (perm : order.Perm items) : order ∈ orders order.length items := by
  induction order generalizing items with
  | nil => exact List.mem_singleton_self _
  | cons first order ih =>
    have ⟨mem, rest⟩ := List.cons_perm_iff_perm_erase.1 perm
    exact List.mem_flatMap.2 ⟨first, mem, List.mem_map_of_mem (ih rest)⟩

theorem neighbours {α : Type} {r : α → α → Prop} : ∀ {l : List α}, l.Pairwise r → ∀ a ∈ l.zip l.tail, r a.1 a.2
  | [], _ | [_], _ => by simp
  | _ :: _ :: _, .cons first rest => List.forall_mem_cons.2 ⟨first _ (by simp), neighbours rest⟩

theorem Generic.firstFailure (generic : Generic K) {last : Form} {conditions : List Form}
    (nonzero : ∀ condition ∈ conditions, condition.isZero = false)
    (final : (∀ condition ∈ conditions, generic.Positive condition) → generic.Positive last) :
    ∃ guards ∈ firstFailure last conditions, ∀ guard ∈ guards, generic.Positive guard := by
  induction conditions with
  | nil => exact ⟨_, List.mem_singleton_self _, List.forall_mem_singleton.2 (final (by simp))⟩
  | cons condition rest ih =>
    have ⟨ne, others⟩ := List.forall_mem_cons.1 nonzero
    rcases generic.nonneg_or condition with holds | fails
    · obtain ⟨guards, mem, all⟩ := ih others fun all => final (List.forall_mem_cons.2 ⟨holds.positive ne, all⟩)
      exact ⟨_, List.mem_cons_of_mem _ (List.mem_map_of_mem mem), List.forall_mem_cons.2 ⟨holds.positive ne, all⟩⟩
    · exact ⟨_, List.mem_cons_self, List.forall_mem_singleton.2 fails⟩

theorem Point.empty {guards : Array (Thunk Form)} (all : ∀ guard ∈ guards, point.generic.Positive guard.get)
    {multiples : List (Nat × Nat)} : Context.empty guards multiples ≠ .ok branches := fun h => by
  checks Context.empty at h
  obtain ⟨⟨some, factors⟩, places, zero, _⟩ := h
  have each a (mem : a ∈ multiples) : point.generic.Positive ((guards.getD a.2 (.pure [])).get.scale a.1) :=
    (all _ (by simp [places a mem])).scale (Rat.natCast_pos.2 (factors a mem))
  cases multiples with
  | nil => cases some
  | cons first rest =>
    exact ((each first (by simp)).add (.total fun a mem => (each a (List.mem_cons_of_mem _ mem)).nonneg)).ne_zero
      fun _ => Form.eval_of_isZero zero

namespace Point.Fits
variable (fits : point.Fits context)
include fits

theorem branch {guards : List Form} (all : ∀ guard ∈ guards, point.generic.Positive guard) : point.In (context.branch guards) :=
  ⟨List.forall_mem_map.2 all, fits⟩

theorem single {guard : Form} (positive : point.generic.Positive guard) : ∃ branch ∈ [context.branch [guard]], point.In branch :=
  ⟨_, List.mem_singleton_self _, fits.branch (List.forall_mem_singleton.2 positive)⟩

theorem symmetry {image : Nat → Nat} (h : context.symmetry goal image = .ok branches) : ∃ branch ∈ branches, point.In branch := by
  checks Context.symmetry at h
  obtain ⟨points, players, excess, h⟩ := h
  split at h <;> cases h
  next p found =>
    have lt := Goal.edge_lt (List.mem_of_find?_eq_some found)
    exact fits.single (point.positive_difference lt ⟨points.lt lt.1, points.lt lt.2⟩
      (point.least image ⟨points, players, excess⟩ p found) (Ne.symm (of_decide_eq_true (List.find?_some found :))))

theorem rank : ∃ branch ∈ context.rank goal, point.In branch := by
  have perm := (List.reverse_perm _).trans point.w.players
  have listed := mem_orders perm
  rw [perm.length_eq, List.length_range] at listed
  refine ⟨_, List.mem_map_of_mem listed, branch (by exact ⟨by simp, fits.runs⟩) (List.forall_mem_map.2 fun a mem => ?_)⟩
  have lt := neighbours (List.pairwise_reverse.2 point.w.ranks) a mem
  have inside {j} (h : j ∈ point.w.ranking.reverse) := goal.pairOf_lt (List.mem_range.1 (perm.subset h))
  exact point.positive_difference (inside (List.of_mem_zip mem).1) (inside (List.mem_of_mem_tail (List.of_mem_zip mem).2))
    (Nat.le_of_lt lt) fun eq => Nat.ne_of_lt lt (congrArg _ eq)

theorem run {name : RunName} (lambda : 0 < name.rule.lambda.getD 1) :
    (context.run goal name).Follows (goal.setting name.rule name.players) point.x point.direction := by
  unfold Context.run
  cases found : context.runs.lookup name with
  | some run =>
    obtain ⟨before, after, eq, _⟩ := List.lookup_eq_some_iff.1 found
    exact fits.runs (name, run) (by simp [eq])
  | none =>
    exact Run.follows_start lambda (List.forall_mem_map.2 fun j _ => by unfold pairOf; split <;> simp) point.positive_distance

theorem grow {name : RunName} (h : context.grow goal name = .ok branches) : ∃ branch ∈ branches, point.In branch := by
  checks Context.grow at h
  obtain ⟨⟨⟨lt, lambda⟩, epsilon⟩, ⟨live, some⟩, rfl⟩ := h
  have sane : (goal.setting name.rule name.players).Sane := ⟨lambda, epsilon, fun _ => goal.mem_points lt⟩
  obtain ⟨wait, mem, least⟩ := point.generic.exists_least (List.isEmpty_eq_false_iff.1 (Bool.not_eq_true' _ ▸ some))
  have next : (context.run goal name).Next _ point.x point.direction wait :=
    ⟨sane, fits.run lambda, by simpa using live, (fits.run lambda).events_nonneg sane _ (distinct_subset _ _ mem), fun event listed =>
      have ⟨other, mem, eq⟩ := distinct_covers (Form.eval (K := K)) (fun _ _ same => funext fun _ => Form.eval_of_same same) event listed
      (least other mem).congr fun x => by rw [Form.eval_sub, Form.eval_sub, eq]⟩
  refine ⟨_, List.mem_map_of_mem mem, List.forall_mem_map.2 fun other mem => ?_, fits.ranking, List.forall_mem_cons.2 ⟨next.after, fits.runs⟩⟩
  have ⟨mem, differs⟩ := List.mem_filter.1 mem
  obtain ⟨x, ne⟩ := Form.exists_of_not_same (K := K) (Bool.not_eq_true' _ ▸ differs)
  exact (least other mem).resolve_right fun zero => by have := zero x; rw [Form.eval_sub] at this; arith

omit fits in
theorem _root_.Moatcheck.Point.payment (point : Point K goal) (mem : term ∈ goal.terms) {payment : Rule × List Nat}
    (h : term.payment goal.rule = .ok payment) :
    payment.2 ⊆ term.players ∧ 2 * payment.1.horizon point.ground.G ≤ point.ground.cap ∧
      ∃ s, IsOutcome payment.1 point.ground.G ((goal.pairs term.players).map (placed point.w.place)) s ∧
        point.w.value (.term term) = sum (goal.pairs payment.2) (s.view point.w.place).share := by
  have value := point.w.terms term mem
  have valid := (point.formed.1 term mem).2
  have late := point.ground.late
  unfold Term.payment at h
  split at h <;> cases h <;> rename_i kind <;> simp only [Term.Is, kind, Goal.pairs_placed, sum_map] at value valid
  · exact ⟨by simpa, late.1, by simpa [Goal.pairs, State.view] using value⟩
  · exact ⟨fun _ h => h, late.1, value⟩
  · exact ⟨fun _ h => h, late.2, value⟩

theorem paid (mem : term ∈ goal.terms) {name : String} (h : context.paid goal term name = .ok branches) :
    ∃ branch ∈ branches, point.In branch := by
  checks Context.paid at h
  obtain ⟨payment, chosen, lambda, h⟩ := h
  obtain ⟨payers, late, s, outcome, value⟩ := point.payment mem chosen
  have follows := fits.run (name := ⟨name, payment.1, term.players⟩) lambda
  have valid := point.w.instance (point.formed.1 term mem).lt
  have metric : metricAt point.x = fun u v => point.ground.d (point.w.place u) (point.w.place v) :=
    funext fun u => funext (point.distances u)
  have own {p} (h : p ∈ goal.pairs payment.2) : p ∈ goal.pairs term.players := List.map_subset _ payers h
  have early := outcome.1.time_le valid (Rat.le_of_lt lambda)
  have soFar p (h : p ∈ goal.pairs payment.2) := paid_so_far follows.leads
    (metric ▸ outcome.1.leads valid point.ground.capped point.ground.far (by arith)) (own h)
    (metric ▸ outcome.1.over valid point.ground.capped point.ground.far (own h) (outcome.2.2 _ (List.mem_map_of_mem (own h))))
  split at h <;> checks id at h
  · obtain ⟨dead, guard, bound, rfl⟩ := h
    refine fits.single (point.upperBound mem bound (.total fun p _ => follows.paid p) ?_)
    rw [value, Form.eval_total]
    refine sum_le fun p hp => Std.le_of_eq ((soFar p hp).2 (follows.dead p (own hp) fun live => ?_)).symm
    exact List.any_eq_false.1 (Bool.not_eq_true' _ ▸ dead) p hp (List.contains_iff_mem.2 live)
  · obtain ⟨guard, bound, rfl⟩ := h
    refine fits.single (point.lowerBound mem bound ?_)
    rw [value, Form.eval_total]
    exact sum_le fun p hp => (soFar p hp).1

theorem forest (mem : term ∈ goal.terms) {edges : List Pair} (h : context.forest goal term edges = .ok branches) :
    ∃ branch ∈ branches, point.In branch := by
  checks Context.forest at h
  obtain ⟨kind, joins, guard, bound, rfl⟩ := h
  refine fits.single (point.upperBound mem bound (.total fun p _ => (point.positive_distance p).nonneg) ?_)
  simpa only [Form.eval_total, Form.eval_distance, point.distances] using point.w.forest (point.formed.1 term mem).lt
    (by simpa only [Term.Is, kind, Goal.pairs_placed] using point.w.terms term mem) joins

omit fits in
theorem _root_.Moatcheck.Point.positive_parts (point : Point K goal) (term : Term) (sides : List Side) :
    ∀ c ∈ term.parts sides, point.generic.Positive c.2 :=
  List.forall_mem_map.2 fun a _ => point.positive_var (point.parts term a.2)

theorem shapes (mem : term ∈ goal.terms) (h : context.shapes goal term = .ok branches) : ∃ branch ∈ branches, point.In branch := by
  checks Context.shapes at h
  obtain ⟨kind, below, rfl⟩ := h
  obtain ⟨groups, listed, sides, shape, short, paths⟩ := point.shape term mem kind (by simpa using below)
  refine ⟨_, List.mem_flatMap.2 ⟨groups, listed, List.mem_map_of_mem shape⟩, ?_, fits⟩
  simp only [List.forall_mem_append, List.forall_mem_map, List.forall_mem_singleton]
  refine ⟨⟨point.positive_parts term sides, fun p mem => .inl ?_⟩, .inl ?_⟩ <;> show 0 < Form.eval (Form.sub _ _) _
  · have := paths p mem
    rw [Form.eval_sub, Raised.eval_between, Form.eval_distance, point.distances]
    arith
  · rw [Form.eval_sub, Raised.eval_value, Form.eval_var]
    arith

theorem primal (mem : term ∈ goal.terms) {values : List Rat} (h : context.primal goal term values = .ok branches) :
    ∃ branch ∈ branches, point.In branch := by
  checks Context.primal at h
  obtain ⟨lp, chosen, feasible, guard, bound, rfl⟩ := h
  have brackets := point.w.brackets point.formed mem fits.ranking chosen
  obtain ⟨y, solution, eq⟩ := brackets.attained
  refine fits.single (point.upperBound mem bound (.total fun a ha => (point.positive_distance _).nonneg.scale ?_) ?_)
  · exact of_decide_eq_true (List.all_eq_true.1 (Bool.and_eq_true_iff.1 feasible).1 a ha)
  simp only [← eq, Form.eval_total, Form.eval_scale, Form.eval_distance, point.distances]
  refine weak_duality (bound := fun column => point.ground.d (point.w.place column.1.1) (point.w.place column.1.2))
    feasible brackets.needs solution.nonneg solution.needed fun a ha => ?_
  have listed := (List.of_mem_zip (List.mem_filter.1 ha).1).1
  exact ⟨brackets.entries _ listed, solution.columns _ listed⟩

theorem dual (mem : term ∈ goal.terms) {y : Raised} (h : context.dual goal term y = .ok branches) :
    ∃ branch ∈ branches, point.In branch := by
  checks Context.dual at h
  obtain ⟨lp, chosen, ⟨needed, some⟩, uncrossed, last, bound, rfl⟩ := h
  have brackets := point.w.brackets point.formed mem fits.ranking chosen
  obtain ⟨guards, listed, all⟩ := point.generic.firstFailure (last := last)
    (conditions := (y.map (·.2) ++ lp.slacks y).filter (!Form.isZero ·))
    (fun _ h => Bool.not_eq_true' _ ▸ (List.mem_filter.1 h).2) fun all => by
      have holds : ∀ f ∈ y.map (·.2) ++ lp.slacks y, 0 ≤ Form.eval f point.x := fun f mem => by
        cases zero : Form.isZero f with
        | true => exact Std.le_of_eq (Form.eval_of_isZero zero).symm
        | false => exact (all f (List.mem_filter.2 ⟨mem, by rw [zero]; rfl⟩)).nonneg.value
      simp only [Relaxation.slacks, List.forall_mem_append, List.forall_mem_map, Form.eval_sub, Raised.eval_load,
        Form.eval_distance, point.distances] at holds
      refine point.lowerBound mem bound (Raised.eval_value (x := point.x) y ▸ brackets.bounds _ ?_ ?_ (by simpa using some))
      · exact ⟨List.forall_mem_map.2 holds.1, List.forall_mem_map.2 needed, fun column mem => by have := holds.2 column mem; arith⟩
      · exact List.forall_mem_map.2 fun a ha => List.forall_mem_map.2 (uncrossed a ha)
  exact ⟨_, List.mem_map_of_mem listed, fits.branch all⟩

theorem uncross (mem : term ∈ goal.terms) (h : context.uncross goal term = .ok branches) : ∃ branch ∈ branches, point.In branch := by
  checks Context.uncross at h
  obtain ⟨sides, tree, large, loads⟩ := point.tree term mem h.1
  obtain ⟨_, listed, h⟩ := mapM_ok h.2 sides tree
  checks id at h
  obtain ⟨guard, bound, rfl⟩ := h
  refine ⟨_, listed, branch (by exact ⟨fits.ranking, fits.runs⟩) ?_⟩
  have positive c (h : c ∈ (term.parts sides).filter ((goal.undirected term.players).needs ·.1.contains)) :=
    point.positive_parts term sides c (List.mem_filter.1 h).1
  simp only [Relaxation.slacks, List.forall_mem_append, List.forall_mem_map, List.forall_mem_singleton]
  refine ⟨⟨positive, List.forall_mem_map.2 fun p mem => point.positive_of_ones ?_ ?_⟩,
    point.upperBound mem bound (.total fun c h => (positive c h).nonneg) ?_⟩
  · have : (Raised.between ((term.parts sides).filter ((goal.undirected term.players).needs ·.1.contains)) p).eval point.x ≤
        between ((term.parts sides).eval point.x) p.1 p.2 := by
      rw [← Raised.eval_between]
      simp only [Raised.between, Raised.load, Form.eval_total, sum_filter]
      exact sum_le fun c hc => by
        split
        · exact le_refl _
        · exact ((point.positive_parts term sides c hc).nonneg.scale Rat.natCast_nonneg).value
    rw [Form.eval_sub, Form.eval_distance, point.distances]
    exact Lean.Grind.OrderedAdd.sub_nonneg_iff.2 (le_trans this (loads p mem))
  · rw [Form.eval_sub, Raised.load, Form.eval_total, sum_eq_zero fun c hc => ?_, Form.eval_distance, onDistances_between]
    · arith
    obtain ⟨a, _, rfl⟩ := List.mem_map.1 (List.mem_filter.1 hc).1
    simp [onDistances]
  · rw [Raised.value, Form.eval_total, sum_filter]
    rwa [weight, Raised.eval, sum_map] at large

end Point.Fits

theorem Step.sound {guards : Array (Thunk Form)} {context : Thunk Context} {step : Step}
    (all : ∀ guard ∈ guards, point.generic.Positive guard.get) (fits : point.Fits context.get)
    (h : step.branches goal guards context = .ok branches) : ∃ branch ∈ branches, point.In branch := by
  obtain ⟨_, mem, h⟩ := bind_ok.1 h
  rw [demand_ok] at mem
  cases step with
  | empty => exact absurd h (Point.empty all)
  | symmetry => exact fits.symmetry h
  | rank => exact pure_ok.1 h ▸ fits.rank
  | grow => exact fits.grow h
  | paid => exact fits.paid (of_decide_eq_true mem) h
  | forest => exact fits.forest (of_decide_eq_true mem) h
  | shapes => exact fits.shapes (of_decide_eq_true mem) h
  | primal => exact fits.primal (of_decide_eq_true mem) h
  | dual => exact fits.dual (of_decide_eq_true mem) h
  | uncrossed => exact fits.uncross (of_decide_eq_true mem) h
  | shard => exact pure_ok.1 h ▸ ⟨_, List.mem_singleton_self _, by simp, fits⟩

end Moatcheck
