import Moatcheck.Soundness.MoatSteps

/-!
The steps about forests. A run that follows ties can always take an event that is not a meeting, or a meeting whose
shortest path lies in the graph's forest. So its meetings bound the cost of that forest.
-/
namespace Moatcheck
variable {K : Type} [OrderedField K] {goal : Goal} {point : Point K goal} {context : Context} {term : Term}
  {branches : List Branch} {name : RunName} {setting : Setting} {run : Run} {s : State K} {wait : Form} {p : Pair}

theorem exists_first_split {α : Type} {P : α → Prop} {l : List α} (some : ∃ a ∈ l, P a) :
    ∃ a ∈ splits l, l = a.1 ++ a.2.1 :: a.2.2 ∧ P a.2.1 ∧ ∀ b ∈ a.1, ¬P b := by
  induction l with
  | nil => simp at some
  | cons first rest ih =>
    by_cases here : P first
    · exact ⟨_, List.mem_cons_self, rfl, here, nofun⟩
    obtain ⟨a, listed, eq, holds, before⟩ := ih (by simpa [here] using some)
    exact ⟨_, List.mem_cons_of_mem _ (List.mem_map_of_mem listed), congrArg _ eq, holds,
      List.forall_mem_cons.2 ⟨here, before⟩⟩

theorem Point.Direct.swap (h : point.Direct s p) : point.Direct s p.swap :=
  h.imp fun _ h => ⟨h.1.symm, by rw [metricAt, Var.between_comm]; exact h.2⟩

/-- A meeting is due after the `wait`, and its two points have a shortest path in the forest of `s`. -/
def Point.MayMeet (point : Point K goal) (s : State K) (wait : Form) (event : Event × Form) : Prop :=
  event.2.eval point.x ≤ wait.eval point.x ∧ ∃ p, event.1 = .meet p ∧ point.Direct s p

namespace Point.Runs
variable (runs : point.Runs name setting run)
include runs

theorem no_budget (late : ¬name.rule.EdgesFirst) : setting.budget = 0 :=
  runs.law.budget.trans (Classical.byContradiction fun some => late (.inr some))

variable (next : run.Next setting point.x point.signs.direction wait)
include next

/-- If a growing moat touches another along the forest, then such a meeting is due. -/
theorem meeting_of_touch (bought : s.forest ⊆ point.ground.G) {u : Nat}
    (growing : (run.regime setting).rate setting.speed setting.pairs u ≠ 0)
    (touch : TouchAcross s.forest setting.pairs point.w.place
      ((run.grow setting (run.regime setting) wait).view point.x).radius ((run.regime setting).moat u)) :
    ∃ event ∈ run.events setting (run.regime setting), point.MayMeet s wait event := by
  obtain ⟨a, ha, b, hb, inside, outside, x, walk, short⟩ := touch
  have apart : (run.regime setting).moat a b = false := Run.classes inside ▸ Bool.eq_false_iff.2 outside
  have growing : (run.regime setting).rate setting.speed setting.pairs a ≠ 0 := by
    rwa [Regime.rate, Regime.liveAt, Run.grows_eq inside, ← Run.classes inside]
  obtain ⟨p, turned, gap⟩ : ∃ p, Turned (a, b) p ∧ p ∈ Run.gaps setting (run.regime setting) := by
    rw [← runs.sane.points] at ha hb
    rcases Nat.lt_trichotomy a b with lt | rfl | lt
    · exact ⟨_, .inl rfl, Run.mem_gaps.2 ⟨⟨ha, hb, lt⟩, apart⟩⟩
    · simp [Run.regime] at apart
    · exact ⟨_, .inr rfl, Run.mem_gaps.2 ⟨⟨hb, ha, lt⟩, BEq.comm.trans apart⟩⟩
  have closing : setting.closing (run.regime setting) p ≠ 0 := by
    have := runs.sane.rate (run.regime setting) a
    have := runs.sane.rate (run.regime setting) b
    rcases turned with rfl | rfl <;> simp only [Setting.closing, Prod.swap] <;> arith
  have slack := turned.eq
      (f := fun p => ((run.grow setting (run.regime setting) wait).slack p).eval point.x) fun p => by
    simp only [Run.eval_slack, Prod.swap, metricAt, Var.between_comm p.2]
    arith
  have nonneg := (next.gap gap).value
  simp only [Run.eval_slack (a, b)] at slack
  have direct : point.Direct s (a, b) := ⟨x, walk, by simp only; arith⟩
  refine ⟨(.meet p, _), Run.mem_events.2 ⟨gap, closing, rfl⟩, (next.closed_iff closing).1 ?_, p, rfl, ?_⟩
  · have : metricAt point.x a b ≤ x :=
      le_trans (Std.le_of_eq (point.distances a b)) (point.ground.capped.le_walk (walk.mono bought))
    arith
  · rcases turned with rfl | rfl
    · exact direct
    · exact direct.swap

/-- Lemma 7. If any meeting is due, then so is one along the forest, unless a pair that is joined may die first. -/
theorem meeting (ends : point.Ends name s) {time : Form}
    (mem : (.meet p, time) ∈ run.events setting (run.regime setting))
    (due : time.eval point.x ≤ wait.eval point.x) :
    (∃ event ∈ run.events setting (run.regime setting), point.MayMeet s wait event) ∨
      ¬name.rule.EdgesFirst ∧ ∃ q, (.die q, []) ∈ run.events setting (run.regime setting) := by
  obtain ⟨gap, closing, rfl⟩ := Run.mem_events.1 mem
  have link := next.touch gap ((next.closed_iff closing).2 due)
  have ⟨⟨first, second, _⟩, apart⟩ := Run.mem_gaps.1 gap
  rw [runs.sane.points] at first second
  obtain ⟨u, hu, v, hv, growing, apart, link⟩ : ∃ u ∈ terminals setting.pairs, ∃ v ∈ terminals setting.pairs,
      (run.regime setting).rate setting.speed setting.pairs u ≠ 0 ∧ (run.regime setting).moat u v = false ∧
      Linked (metricAt point.x) setting.pairs ((run.grow setting (run.regime setting) wait).view point.x).radius
        u v := by
    by_cases still : (run.regime setting).rate setting.speed setting.pairs p.1 = 0
    · exact ⟨_, second, _, first, by unfold Setting.closing at closing; arith, BEq.comm.trans apart, link.symm⟩
    · exact ⟨_, first, _, second, still, apart, link⟩
  have guides := ends.outcome.guides_all (point.w.instance ends.lt) point.ground.capped runs.law ends.small
    (point.metric ▸ runs.pairs ▸ next.leads)
  rw [← point.metric, ← runs.pairs] at guides
  have meets w hw (inside : (run.regime setting).moat u w) must :=
    runs.meeting_of_touch next (ends.outcome.1.sound point.w.valid.1).bought growing <|
      guides _ w hw v hv inside (Bool.eq_false_iff.1 apart) ((next.linked inside).symm.trans link) must
  by_cases first : name.rule.EdgesFirst
  · exact .inl (meets u hu (Run.moat_iff.2 rfl) (.inl first))
  -- With no budgets the growing moat has a live pair. If it does not separate that pair, the pair may die.
  obtain ⟨q, hq, live, inside⟩ := Regime.liveAt_pos.1 <| Classical.byContradiction fun dead => growing <| by
    rw [Regime.rate, if_neg dead, if_neg (dead <| runs.follows.live_of_grows (runs.no_budget first) ·)]
  by_cases sep : separates ((run.regime setting).moat u) q
  · exact .inl (inside.elim (meets _ (fst_terminal hq) · (.inr ⟨q, hq, sep, .inl rfl⟩))
      (meets _ (snd_terminal hq) · (.inr ⟨q, hq, sep, .inr rfl⟩)))
  have both : (run.regime setting).moat u q.1 ∧ (run.regime setting).moat u q.2 := by grind only [separates]
  have timeless : setting.deaths.lookup q = none := by
    simpa [Setting.law, Rule.deathTime, Option.not_isSome_iff_eq_none.1 (first <| .inl ·)] using
      runs.law.death q (runs.pairs ▸ hq)
  refine .inr ⟨first, q, Run.mem_events.2 ⟨List.contains_iff_mem.1 live, ?_⟩⟩
  simp only [Run.timeLeft, timeless, ← Run.classes both.1, both.2, if_true]

/-- Take a meeting along the forest if one is due, and else the first other event that is due. -/
theorem next_event (ends : point.Ends name s) {some : Event}
    (mem : (some, wait) ∈ run.events setting (run.regime setting)) :
    ∃ a ∈ splits (run.events setting (run.regime setting)),
      run.events setting (run.regime setting) = a.1 ++ a.2.1 :: a.2.2 ∧ a.2.1.2.eval point.x ≤ wait.eval point.x ∧
      (∀ p, a.2.1.1 = .meet p → point.Direct s p) ∧
      ∀ rival ∈ a.1, a.2.1.1.givesWay name.rule rival.1 → wait.eval point.x < rival.2.eval point.x := by
  by_cases meets : ∃ event ∈ run.events setting (run.regime setting), point.MayMeet s wait event
  · obtain ⟨a, listed, eq, ⟨due, p, kind, direct⟩, _⟩ := exists_first_split meets
    exact ⟨a, listed, eq, due, by simp [kind, direct, -Prod.forall], by simp [kind, Event.givesWay]⟩
  have late {p time} mem due := (runs.meeting next (p := p) (time := time) ends mem due).resolve_left meets
  obtain ⟨a, listed, eq, ⟨due, other⟩, before⟩ := exists_first_split (l := run.events setting (run.regime setting))
    (P := fun event => event.2.eval point.x ≤ wait.eval point.x ∧ ∀ p, event.1 ≠ .meet p) <| by
      cases some with
      | meet p => exact (late mem (le_refl _)).2.elim fun _ dies => ⟨_, dies, next.nonneg.value, nofun⟩
      | _ => exact ⟨_, mem, le_refl _, nofun⟩
  refine ⟨a, listed, eq, due, fun p kind => absurd kind (other p), fun ⟨rival, time⟩ earlier gives => ?_⟩
  refine Std.not_le.1 fun tie => before _ earlier ⟨tie, ?_⟩
  rintro p rfl
  have late := (late (eq ▸ List.mem_append_left _ earlier) tie).1
  obtain ⟨_, ⟨event, _⟩, _⟩ := a
  cases event with
  | meet => cases gives
  | die => exact late (.inl gives)
  | stop v =>
    have ⟨_, grows, dead, _⟩ := Run.mem_events (event := .stop v) |>.1 (eq ▸ List.mem_append_right _ List.mem_cons_self)
    exact Nat.ne_of_gt (runs.follows.live_of_grows (runs.no_budget late) grows) dead

end Point.Runs

theorem Point.Fits.growByEvent (fits : point.Fits context) (ties : goal.followsTies name)
    (h : context.growByEvent goal name = .ok branches) : point.InOneOf branches := by
  checks Context.growByEvent at h
  obtain ⟨⟨setting, run⟩, found, ⟨live, some⟩, rfl⟩ := h
  have runs : point.Runs name setting run := fits.lookUp found
  obtain ⟨s, builds, direct⟩ := runs.ties ties
  have exact : goal.generic = false := by revert ties; unfold Goal.followsTies; cases goal.generic <;> simp
  have guard {a b : Form} {isStrict} (le : a.eval point.x ≤ b.eval point.x)
      (lt : isStrict = true → a.eval point.x < b.eval point.x) : point.signs.Holds ⟨.mk fun _ => b.sub a, isStrict⟩ :=
    point.holds (show 0 ≤ (b.sub a).eval point.x by rw [Form.eval_sub]; arith)
      (fun _ strict => show 0 < (b.sub a).eval point.x by have := lt strict; rw [Form.eval_sub]; arith)
      (by simp [exact])
  have next {event} (mem : event ∈ run.events setting (run.regime setting))
      (least : ∀ rival ∈ run.events setting (run.regime setting), event.2.eval point.x ≤ rival.2.eval point.x) :
      run.Next setting point.x point.signs.direction event.2 :=
    ⟨runs.sane, runs.follows, by simpa using live, runs.follows.events_nonneg runs.sane _ mem,
      fun rival mem => (guard (isStrict := false) (least rival mem) nofun).1⟩
  obtain ⟨first, mem, least⟩ := exists_least (fun event : Event × Form => event.2.eval point.x)
    (List.isEmpty_eq_false_iff.1 (Bool.not_eq_true' _ ▸ some))
  obtain ⟨⟨before, ⟨event, wait⟩, after⟩, listed, eq, due, meets, earlier⟩ :=
    runs.next_event (next mem least) builds.toEnds (some := first.1) mem
  have least rival mem := le_trans due (least rival mem)
  have mem : (event, wait) ∈ run.events setting (run.regime setting) := by simp [eq]
  refine ⟨_, List.mem_map_of_mem listed, List.forall_mem_append.2 ⟨List.forall_mem_map.2 fun rival mem => ?_,
    List.forall_mem_map.2 fun rival mem => guard (least rival (by simp [eq, mem])) nofun⟩,
    fits.withRun { runs with follows := (next mem least).take mem, ties := fun _ => ⟨s, builds, ?_⟩ }⟩
  · exact guard (least rival (by simp [eq, mem])) fun gives => Std.lt_of_le_of_lt due (earlier rival mem gives)
  · cases event with
    | meet p => exact List.forall_mem_cons.2 ⟨meets p rfl, direct⟩
    | _ => exact direct

theorem Point.Fits.built (fits : point.Fits context) (mem : term ∈ goal.terms)
    (h : context.built goal term = .ok branches) : point.InOneOf branches := by
  checks Context.built at h
  obtain ⟨_, players⟩ := term
  obtain ⟨⟨rfl, ties⟩, found, started, joins, guard, bound, rfl⟩ := h
  obtain ⟨s, builds, direct⟩ := (fits.lookUp started).ties ties
  have ⟨joined, le⟩ := builds.outcome.1.pruned_le_walks point.w.valid.1
    (fun p mem => direct p (List.mem_filter.1 mem).1) (Goal.joins_iff.1 joins)
  refine fits.single (point.upperBound mem bound (fun _ => .total fun p _ => point.nonneg_distance p) ?_)
  simpa only [builds.value mem joined, Form.eval_total, Form.eval_distance] using le

theorem Point.Fits.apart (fits : point.Fits context) (mem : term ∈ goal.terms)
    (h : context.apart goal term = .ok branches) :
    point.InOneOf branches := by
  checks Context.apart at h
  obtain ⟨kind, found, started, guard, bound, rfl⟩ := h
  obtain ⟨s, small, value⟩ := point.w.terms term mem
  simp only [Term.Is, kind] at value
  have runs := fits.lookUp started
  have ends := point.ends (isOwn := true) mem small value.1
  have ⟨begun, whole, over⟩ := runs.compare ends
  refine fits.single (point.upperBound mem bound (fun _ => .total fun p _ => point.nonneg_distance p) ?_)
  rw [value.2, ← (point.w.alike (point.formed.1 term mem)).sum fun p => by rw [State.moat_swap, distance_swap], sum_map,
    Form.eval_total, sum_filter]
  refine sum_le fun p mem => ?_
  have joined (same : (found.2.regime found.1).moat p.1 p.2) :=
    State.moat_iff.2 <| ends.outcome.joined (point.w.instance ends.lt) point.ground.capped small mem <| point.metric ▸
      linked_at_end begun whole over
        (labels_induct ⟨.refl, .symm, .trans⟩ (runs.pairs ▸ runs.follows.merges) (Run.moat_iff.1 same))
  have := (point.nonneg_distance p).value
  rw [point.pair_distance ends.lt mem]
  simp only [Form.eval_distance, Point.signs_x] at this ⊢
  arith

end Moatcheck
