import Moatcheck.Soundness.Contexts

/-! The steps that grow moats, and that read a bound off a run. -/
namespace Moatcheck
variable {K : Type} [OrderedField K] {goal : Goal} {point : Point K goal} {context : Context} {term : Term}
  {branches : List Branch} {name : RunName} {setting : Setting} {run : Run} {s : State K} {isOwn : Bool}

theorem Generic.first_least (point : Generic K) : ∀ {forms : List Form}, forms ≠ [] → ∃ a ∈ splits forms,
    forms = a.1 ++ a.2.1 :: a.2.2 ∧ (∀ f ∈ a.1, point.Positive (f.sub a.2.1)) ∧ ∀ f ∈ forms, point.Nonneg (f.sub a.2.1)
  | first :: rest, _ => by
    have self : point.Nonneg (first.sub first) :=
      Generic.nonneg_nil.congr fun _ => by rw [Form.eval_sub, Form.eval_nil]; arith
    by_cases alone : rest = []
    · exact ⟨_, List.mem_cons_self, rfl, by simp, by simpa [alone]⟩
    obtain ⟨a, listed, eq, before, least⟩ := point.first_least alone
    rcases point.nonneg_or (a.2.1.sub first) with earlier | later
    · exact ⟨_, List.mem_cons_self, rfl, by simp, List.forall_mem_cons.2 ⟨self, fun f mem =>
        ((least f mem).add earlier).congr fun _ => by simp only [Form.eval_sub, Form.eval_add]; arith⟩⟩
    have later : point.Positive (first.sub a.2.1) :=
      later.congr fun _ => by simp only [Form.eval_sub, Form.eval_nil]; arith
    exact ⟨_, List.mem_cons_of_mem _ (List.mem_map_of_mem listed), congrArg _ eq,
      List.forall_mem_cons.2 ⟨later, before⟩,
      List.forall_mem_cons.2 ⟨later.nonneg, least⟩⟩

theorem Point.Fits.start (fits : point.Fits context) (h : context.start goal name = .ok branches) :
    point.InOneOf branches := by
  checks Context.start at h
  obtain ⟨_, made, rfl⟩ := h
  obtain ⟨c, listed, runs, guards⟩ := fits.settings made
  exact ⟨_, List.mem_map_of_mem listed, (fits.withRun runs).branch guards⟩

theorem Point.Fits.grow (fits : point.Fits context) (free : ¬goal.followsTies name)
    (h : context.grow goal name = .ok branches) : point.InOneOf branches := by
  checks Context.grow at h
  obtain ⟨⟨setting, run⟩, found, ⟨live, some⟩, rfl⟩ := h
  have runs := fits.lookUp found
  obtain ⟨⟨before, wait, after⟩, listed, eq, earlier, least⟩ :=
    point.signs.point.first_least (List.isEmpty_eq_false_iff.1 (Bool.not_eq_true' _ ▸ some))
  have nonneg := List.forall_mem_map.2 (runs.follows.events_nonneg runs.sane) wait
    (distinct_subset _ _ (eq ▸ List.mem_append_right _ List.mem_cons_self))
  have next : run.Next setting point.x point.signs.direction wait :=
    ⟨runs.sane, runs.follows, by simpa using live, nonneg, fun event mem =>
      have ⟨other, mem, eq⟩ := distinct_covers (Form.eval (K := K))
        (fun _ _ same => funext fun _ => Form.eval_of_same same) event.2 (List.mem_map_of_mem (f := (·.2)) mem)
      (least other mem).congr fun x => by rw [Form.eval_sub, Form.eval_sub, eq]⟩
  refine ⟨_, List.mem_map_of_mem listed, List.forall_mem_append.2 ⟨List.forall_mem_map.2 fun other mem =>
    Signs.of_positive (earlier other mem), List.forall_mem_map.2 fun other mem => ?_⟩,
      fits.withRun { runs with follows := next.settle, ties := (absurd · free) }⟩
  have differ := (List.pairwise_cons.1 (List.pairwise_append.1 (eq ▸ distinct_pairwise ..)).2.1).1 other mem
  refine Signs.weak (least other (by simp [eq, mem])) ((Form.exists_of_not_same differ).imp fun x ne => ?_)
  rw [Form.eval_sub]
  arith

theorem Point.Runs.compare (runs : point.Runs name setting run) (ends : point.Ends name s) :
    let final := s.view (goal.pairs name.players) point.w.place
    Leads (setting.law point.x) (metricAt point.x) (goal.pairs name.players) .start (run.view point.x) ∧
      Leads (setting.law point.x) (metricAt point.x) (goal.pairs name.players) .start final ∧
      ∀ p ∈ goal.pairs name.players, final.Over (setting.law point.x) (metricAt point.x) (goal.pairs name.players) p :=
  ⟨runs.pairs ▸ runs.follows.leads,
    point.metric ▸ ends.outcome.ends_on (point.w.instance ends.lt) point.ground.capped runs.law ends.small⟩

theorem Point.Runs.paid (runs : point.Runs name setting run) (ends : point.Ends name s) {part : Part}
    {payers : List Pair} (reads : Reads (goal.pairs name.players) part) (nonneg : ∀ live S, 0 ≤ part live S)
    (sub : payers ⊆ goal.pairs name.players) :
    let final := sum payers ((s.view (goal.pairs name.players) point.w.place).charge part)
    let soFar := (Form.total payers (run.paid part)).eval point.x
    soFar ≤ final ∧ ((∀ p ∈ payers, p ∉ run.live) → soFar = final) := by
  have ⟨begun, whole, over⟩ := runs.compare ends
  have each p (mem : p ∈ payers) := paid_so_far begun whole reads nonneg (sub mem) (over p (sub mem))
  simp only [Form.eval_total]
  exact ⟨sum_le fun p mem => (each p mem).1, fun dead => sum_congr fun p mem =>
    (each p mem).2 (runs.pairs ▸ runs.follows.dead p (runs.pairs ▸ sub mem) (dead p mem))⟩

theorem getElem?_idxOf {l : List Nat} {j : Nat} (mem : j ∈ l) : l[l.idxOf j]? = some j := by
  simp [List.idxOf_lt_length_of_mem mem]

theorem Point.Fits.payment (fits : point.Fits context) (mem : term ∈ goal.terms) {rule : Rule} {payers : List Pair}
    {part : Part} (h : context.payment goal term = .ok (rule, payers, part)) :
    Reads (goal.pairs term.players) part ∧ (∀ live S, 0 ≤ part live S) ∧ payers ⊆ goal.pairs term.players ∧
      ∃ s, point.Ends ⟨isOwn, rule, term.players⟩ s ∧
        point.w.value (.term term) = sum payers ((s.view (goal.pairs term.players) point.w.place).charge part) := by
  obtain ⟨s, small, value⟩ := point.w.terms term mem
  have ⟨sub, member⟩ := point.formed.1 term mem
  unfold Context.payment at h
  split at h <;> checks Prod.mk.injEq at h
  case h_4 => cases h
  case h_2 kind | h_3 kind =>
    simp only [Term.Is, kind] at value
    obtain ⟨rfl, rfl, rfl⟩ := h
    have ends := point.ends (isOwn := isOwn) mem small value.1
    exact ⟨evenPart_reads fun _ _ _ => rfl, evenPart_nonneg, fun _ h => h, s, ends,
      value.2.trans (ends.outcome.1.view_weight fun _ => true)⟩
  case h_1 j kind =>
    simp only [Term.Is, kind] at value member
    obtain ⟨known, rfl, rfl, rfl⟩ := h
    have own := rankedAmong_perm point.w.players sub
    have perm : (context.ranking.getD (List.range goal.k)).Perm (List.range goal.k) := by
      cases ranked : context.ranking
      · exact .refl _
      · exact (fits.ranking _ ranked).perm
    have listed : pairOf goal.rooted j ∈ goal.pairs term.players := List.mem_map_of_mem member
    refine ⟨Rule.partAt_reads ((rankedAmong_perm perm sub).map _).subset, Rule.partAt_nonneg, by simpa using listed, s,
      point.ends mem small value.1, ?_⟩
    rw [value.2, Goal.pairs_placed, sum_cons, sum_nil, add_zero, ← rankedAmong, State.view_share (mem := listed)
      (by simp only [Goal.pairs, List.getElem?_map, getElem?_idxOf (own.mem_iff.2 member), Option.map_some])]
    congr 1
    cases uses : goal.rule.usesRank
    · exact Rule.partAt_perm uses ((own.trans (rankedAmong_perm perm sub).symm).map _) ..
    obtain ⟨ranking, ranked⟩ := Option.isSome_iff_exists.1 (by simpa [uses] using known : context.ranking.isSome)
    rw [ranked, (fits.ranking _ ranked).own (List.any_eq_true.2 ⟨term, mem, by rw [kind]; exact uses⟩),
      Option.getD_some]

theorem guardIf_ok {condition : Bool} {check : Checked Guard} {guards : List Guard}
    (h : guardIf condition check = .ok guards) :
    ∀ guard ∈ guards, condition ∧ check = .ok guard := by
  cases condition <;> cases check <;> cases h <;> simp

theorem Point.Fits.paid (fits : point.Fits context) (mem : term ∈ goal.terms)
    (h : context.paid goal term isOwn = .ok branches) :
    point.InOneOf branches := by
  checks Context.paid at h
  obtain ⟨⟨rule, payers, part⟩, chosen, found, started, _, lower, _, upper, _, rfl⟩ := h
  obtain ⟨reads, nonneg, sub, s, ends, value⟩ := fits.payment (isOwn := isOwn) mem chosen
  have runs := fits.lookUp started
  have ⟨le, eq⟩ := runs.paid ends reads nonneg sub
  refine ⟨_, List.mem_singleton_self _, fits.branch (List.forall_mem_append.2
    ⟨fun guard listed => point.lowerBound mem (guardIf_ok lower guard listed).2 (value ▸ le), fun guard listed => ?_⟩)⟩
  have ⟨dead, bound⟩ := guardIf_ok upper guard listed
  refine point.upperBound mem bound (fun _ => .total fun p _ =>
    runs.follows.paid part nonneg p) (Std.le_of_eq (value.trans (eq ?_).symm))
  simpa only [Bool.not_eq_true', List.any_eq_false, List.contains_iff_mem] using (Bool.and_eq_true_iff.1 dead).2

theorem Point.Fits.loads (fits : point.Fits context) (mem : term ∈ goal.terms)
    (h : context.loads goal term = .ok branches) :
    point.InOneOf branches := by
  checks Context.loads at h
  obtain ⟨kind, found, started, dead, known, h⟩ := h
  obtain ⟨s, small, value⟩ := point.w.terms term mem
  simp only [Term.Is, kind] at value
  obtain ⟨ranking, ranked⟩ := Option.isSome_iff_exists.1 known
  rw [ranked, (fits.ranking _ ranked).own (List.any_eq_true.2 ⟨term, mem, by rw [kind]⟩), Option.getD_some] at h
  suffices ∃ bound ∈ found.2.overloads goal term.players (rankedAmong term.players point.w.ranking) ++ [[]],
      point.w.value (.term term) = Form.eval bound point.x by
    obtain ⟨bound, listed, eq⟩ := this
    obtain ⟨_, listed, h⟩ := mapM_ok h bound listed
    checks id at h
    obtain ⟨guard, bound, rfl⟩ := h
    exact ⟨_, listed,
      fits.branch (List.forall_mem_singleton.2 (point.upperBound mem bound (absurd kind) (Std.le_of_eq eq)))⟩
  have ends := point.ends (isOwn := true) mem small value.1
  have own := rankedAmong_perm point.w.players (point.formed.1 term mem).1
  rcases List.mem_cons.1 (value.2 ▸ (foldr_greater ..).1) with zero | largest
  · exact ⟨[], by simp, zero⟩
  simp only [List.zipIdx_map, List.flatMap_map, List.mem_flatMap, Prod.map, id] at largest
  obtain ⟨⟨j, i⟩, at_, largest⟩ := largest
  obtain ⟨w, side, eq⟩ := List.mem_map.1 (List.map_map (f := point.w.place)
    (l := [(pairOf goal.rooted j).1, (pairOf goal.rooted j).2]) ▸ largest)
  obtain ⟨lt, rfl⟩ := List.getElem?_eq_some_iff.1 (List.mk_mem_zipIdx_iff_getElem?.1 at_)
  have player := own.subset (List.getElem_mem lt)
  have inside :
    terminals (goal.pairs (rankedAmong term.players point.w.ranking)) ⊆ terminals (goal.pairs term.players) :=
    terminals_subset (own.map (pairOf goal.rooted)).subset
  have terminal : w ∈ terminals (goal.pairs term.players) := List.mem_flatMap.2 ⟨_, List.mem_map_of_mem player, side⟩
  refine ⟨_, List.mem_append_left _ (List.mem_flatMap.2 ⟨_, player, List.mem_map_of_mem side⟩), eq.symm.trans ?_⟩
  rw [Form.eval_sub, ((fits.lookUp started).paid ends (evenPart_reads fun S S' same => by
      rw [local_responsible inside S S' same, same w terminal]) evenPart_nonneg fun _ h => h).2 (by
        simp [List.isEmpty_iff.1 dead]),
    ← ends.outcome.1.view_weight, Form.eval_scale, Form.eval_distance,
      ← point.pair_distance ends.lt (List.mem_map_of_mem player),
    ofRat_inv, ofRat_two, rankedAmong,
      List.Nodup.idxOf_getElem ((point.w.players.nodup_iff.2 List.nodup_range).filter _)]
  simp only [Function.comp, terminalLoad, Goal.pairs_placed, responsible_placed]
  arith

end Moatcheck
