import Moatcheck.Checker.Steps
import Moatcheck.Soundness.Point
import Moatcheck.Soundness.Events
import Moatcheck.Moats.Meetings

/-! What it means that a branch holds the point, and how a run starts there. -/
namespace Moatcheck
variable {K : Type} [OrderedField K] {goal : Goal} {point : Point K goal} {context : Context} {name : RunName}
  {setting : Setting} {run : Run} {term : Term} {s : State K} {isOwn : Bool}

/-- The true run, seen on the points. -/
structure Point.Ends (point : Point K goal) (name : RunName) (s : State K) : Prop where
  lt : ∀ j ∈ name.players, j < goal.k
  outcome : IsOutcome name.rule point.ground.G ((goal.pairs name.players).map (placed point.w.place)) s
  small : 2 * total s.dual < point.ground.cap

theorem Point.metric (point : Point K goal) :
    metricAt point.x = fun u v => point.ground.d (point.w.place u) (point.w.place v) :=
  funext fun u => funext (point.distances u)

theorem Point.ends (point : Point K goal) (mem : term ∈ goal.terms) {rule : Rule}
    (small : 2 * total s.dual < point.ground.cap)
    (outcome : IsOutcome rule point.ground.G ((point.w.ranking.filter (· ∈ term.players)).map fun j =>
      placed point.w.place (pairOf goal.rooted j)) s) :
    point.Ends ⟨isOwn, rule, term.players⟩ s :=
  ⟨(point.formed.1 term mem).lt, (point.w.alike (point.formed.1 term mem)).outcome outcome, small⟩

/-- The forest of `s` has a shortest path between two points. -/
def Point.Direct (point : Point K goal) (s : State K) (p : Pair) : Prop :=
  ∃ x, Walk s.forest (point.w.place p.1) (point.w.place p.2) x ∧ x ≤ metricAt point.x p.1 p.2

/-- The true run whose order of tied edges the checker follows. If `forestCost` is a term, it has this run's forest. -/
structure Point.Builds (point : Point K goal) (name : RunName) (s : State K) : Prop extends point.Ends name s where
  value : ⟨.forestCost, name.players⟩ ∈ goal.terms →
    Joins s.forest ((goal.pairs name.players).map (placed point.w.place)) →
    point.w.value (.term ⟨.forestCost, name.players⟩) =
      cost (s.pruned ((goal.pairs name.players).map (placed point.w.place)))

theorem Point.builds (point : Point K goal) (ties : goal.followsTies name) : ∃ s, point.Builds name s := by
  obtain ⟨_, rule, players⟩ := name
  simp only [Goal.followsTies, Bool.and_eq_true, Bool.or_eq_true, decide_eq_true_eq] at ties
  obtain ⟨⟨⟨_, named⟩, _⟩, rfl⟩ := ties
  by_cases mem : ⟨.forestCost, players⟩ ∈ goal.terms
  · obtain ⟨s, small, outcome, _, value⟩ := point.w.terms _ mem
    have alike := point.w.alike (point.formed.1 _ mem)
    exact ⟨s, point.ends mem small outcome, fun _ => by rw [alike.joins, alike.pruned]; exact value⟩
  · obtain ⟨s, small, outcome, _⟩ := point.w.terms _ (named.resolve_left mem)
    exact ⟨s, point.ends (named.resolve_left mem) small outcome, (absurd · mem)⟩

/-- The checker's run is the one of this rule and coalition, at the point. -/
structure Point.Runs (point : Point K goal) (name : RunName) (setting : Setting) (run : Run) : Prop where
  pairs : setting.pairs = goal.pairs name.players
  sane : setting.Sane
  law : (setting.law point.x).Describes name.rule point.ground.G (goal.pairs name.players) point.w.place
  follows : run.Follows setting point.x point.signs.direction
  ties : goal.followsTies name → ∃ s, point.Builds name s ∧ ∀ p ∈ run.merges, point.Direct s p

/-- The ranking fits the distances. If ties matter, it is the graph's own. -/
structure Point.Ranks (point : Point K goal) (ranking : List Nat) : Prop where
  perm : ranking.Perm (List.range goal.k)
  sorted : ranking.Pairwise fun i j => point.x (goal.pairVar j) ≤ point.x (goal.pairVar i)
  own : goal.ranksTies → ranking = point.w.ranking

structure Point.Fits (point : Point K goal) (context : Context) : Prop where
  ranking : ∀ ranking ∈ context.ranking, point.Ranks ranking
  runs : ∀ entry ∈ context.runs, point.Runs entry.1 entry.2.1 entry.2.2

structure Point.In (point : Point K goal) (branch : Branch) : Prop where
  guards : ∀ guard ∈ branch.guards, point.signs.Holds guard
  context : point.Fits branch.context.get

def Point.InOneOf (point : Point K goal) (branches : List Branch) : Prop := ∃ branch ∈ branches, point.In branch

theorem Point.Fits.branch (fits : point.Fits context) {guards : List Guard}
    (all : ∀ guard ∈ guards, point.signs.Holds guard) :
    point.In (context.branch guards) :=
  ⟨all, fits⟩

theorem Point.Fits.single (fits : point.Fits context) {guard : Guard} (holds : point.signs.Holds guard) :
    point.InOneOf [context.branch [guard]] :=
  ⟨_, List.mem_singleton_self _, fits.branch (List.forall_mem_singleton.2 holds)⟩

theorem Point.Fits.withRun (fits : point.Fits context) (runs : point.Runs name setting run) :
    point.Fits (context.withRun name setting run) :=
  ⟨fits.ranking, List.forall_mem_cons.2 ⟨runs, fits.runs⟩⟩

theorem exists_tie_ranking (length : Nat → K) (k : Nat) : ∃ ranking : List Nat, ranking.Perm (List.range k) ∧
    ranking.Pairwise fun i j => length j ≤ length i ∧ (length i = length j → j < i) := by
  classical
  let above (i j : Nat) : Bool := length j ≤ length i ∧ (length i = length j → j ≤ i)
  have perm := List.mergeSort_perm (List.range k) above
  have sorted := List.pairwise_mergeSort (le := above) (fun _ _ _ => by simp only [above]; arith)
    (fun _ _ => by simp only [above]; arith) (List.range k)
  exact ⟨_, perm, (sorted.and (perm.nodup_iff.2 List.nodup_range)).imp fun h => by simp only [above] at h; arith⟩

theorem headD_of_pairwise {α : Type} {r : α → α → Prop} {l : List α} (sorted : l.Pairwise r) (refl : ∀ a, r a a) {a : α}
    (mem : a ∈ l) : l.headD a ∈ l ∧ ∀ b ∈ l, r (l.headD a) b := by
  cases sorted with
  | nil => cases mem
  | cons first => exact ⟨List.mem_cons_self, List.forall_mem_cons.2 ⟨refl _, first⟩⟩

/-- The longest pair is the first in the ranking, and the shortest is the last. -/
theorem extremes_of_sorted {length : Pair → K} {R ranked : List Pair} {p : Pair} (mem : p ∈ R) (nonneg : 0 ≤ length p)
    (same : ∀ q, q ∈ ranked ↔ q ∈ R) (sorted : ranked.Pairwise fun a b => length b ≤ length a) :
    (R.map length).foldr greater 0 = length (ranked.headD p) ∧
      (R.map length).foldr lesser (length (ranked.headD p)) = length (ranked.reverse.headD p) := by
  have ⟨first, above⟩ := headD_of_pairwise sorted (fun _ => le_refl _) ((same p).2 mem)
  have ⟨last, below⟩ :=
    headD_of_pairwise (List.pairwise_reverse.2 sorted) (fun _ => le_refl _) (List.mem_reverse.2 ((same p).2 mem))
  simp only [List.mem_reverse, same] at first above last below
  exact ⟨(foldr_greater ..).unique ⟨List.mem_cons_of_mem _ (List.mem_map_of_mem first),
      List.forall_mem_cons.2 ⟨le_trans nonneg (above p mem), List.forall_mem_map.2 above⟩⟩,
    (foldr_lesser ..).unique ⟨List.mem_cons_of_mem _ (List.mem_map_of_mem last),
      List.forall_mem_cons.2 ⟨below _ first, List.forall_mem_map.2 below⟩⟩⟩

theorem Point.pair_distance (point : Point K goal) {players : List Nat} (lt : ∀ j ∈ players, j < goal.k) {p : Pair}
    (mem : p ∈ goal.pairs players) : distance point.ground.G (placed point.w.place p) = point.x (.between p.1 p.2) :=
  ((point.distances ..).trans (point.ground.capped.pair_distance (point.w.instance lt) point.ground.far mem)).symm

theorem Point.Fits.deathTimes (fits : point.Fits context) {players : List Nat} (lt : ∀ j ∈ players, j < goal.k)
    {rule : Rule} {death : Expr Nat} (kind : rule.death = some death) {p : Pair} (mem : p ∈ goal.pairs players)
    {cases : Cases Form}
    (h : death.times (deathVariable (context.ranking.map fun ranking => goal.pairs (rankedAmong players ranking)) p) =
      .ok cases) :
    point.signs.Picks cases fun time => point.signs.point.Nonneg time ∧ some (time.eval point.x) =
      (rule.deathTime point.ground.G ((goal.pairs players).map (placed point.w.place)) (placed point.w.place p)).map
          (greater · 0) := by
  simp only [Rule.deathTime, kind, Option.map_some, Option.some.injEq, List.map_map, Function.comp_def,
    List.map_congr_left fun _ => point.pair_distance lt, point.pair_distance lt mem]
  refine Signs.picks_times (fun index a read => ?_)
    (fun u v => (point.weak_var (point.lengths u v ▸ point.ground.capped.metric.nonneg ..)).1) h
  have extremes {ranked} (eq : context.ranking.map (fun ranking => goal.pairs (rankedAmong players ranking)) =
      some ranked) := by
    refine extremes_of_sorted (length := fun q => point.x (.between q.1 q.2)) (ranked := ranked) mem
      (point.distances .. ▸ point.ground.capped.metric.nonneg ..) ?_ ?_ <;> obtain ⟨ranking, ranked, rfl⟩ :=
        Option.map_eq_some_iff.1 eq
    · exact fun q => ⟨(List.map_subset _ (fun _ h => of_decide_eq_true (List.mem_filter.1 h).2) ·),
        (List.map_subset _ (fun j h =>
        List.mem_filter.2 ⟨(fits.ranking _ ranked).perm.mem_iff.2 (List.mem_range.2 (lt j h)), decide_eq_true h⟩) ·)⟩
    · exact List.pairwise_map.2 ((fits.ranking _ ranked).sorted.filter _)
  unfold deathVariable at read
  split at read <;> cases read <;> simp only [Signs.value, ofRat_zero, zero_add, Form.eval_distance, Point.signs_x]
  · rfl
  · exact (extremes ‹_›).1.symm
  · exact (extremes ‹_›).2.symm.trans (by rw [← (extremes ‹_›).1]; rfl)

theorem lookup_of_keys {α : Type} {chosen : List (Pair × α)} {p : Pair} :
    (∀ a ∈ chosen.lookup p, (p, a) ∈ chosen) ∧ (p ∈ chosen.map (·.1) → (chosen.lookup p).isSome) := by
  induction chosen with
  | nil => simp
  | cons first rest ih => rw [List.lookup_cons]; grind

theorem Point.Fits.settings (fits : point.Fits context) {settings : Cases Setting}
    (h : goal.settings name.rule context.ranking name.players = .ok settings) :
    point.signs.Picks settings fun setting => point.Runs name setting (.start setting) := by
  checks Goal.settings at h
  obtain ⟨⟨⟨lt, budget⟩, moves⟩, _, cases, h, rfl⟩ := h
  obtain ⟨c, listed, ⟨nonneg, times⟩, guards⟩ : point.signs.Picks cases fun deaths =>
      (∀ p, ∀ death ∈ deaths.lookup p, point.signs.point.Nonneg death) ∧ ∀ p ∈ goal.pairs name.players,
        (deaths.lookup p).map (Form.eval · point.x) = (name.rule.deathTime point.ground.G
          ((goal.pairs name.players).map (placed point.w.place)) (placed point.w.place p)).map (greater · 0) := by
    unfold Goal.deaths at h
    split at h
    next kind =>
      obtain ⟨c, listed, ⟨keys, each⟩, guards⟩ := Signs.picks_together h fun p mem _ => fits.deathTimes lt kind mem
      refine ⟨c, listed, ⟨fun p death found => (each _ (lookup_of_keys.1 death found)).1, fun p mem => ?_⟩, guards⟩
      obtain ⟨death, found⟩ := Option.isSome_iff_exists.1 (lookup_of_keys.2 (keys ▸ mem))
      exact found ▸ (each _ (lookup_of_keys.1 death found)).2
    next kind => exact pure_ok.1 h ▸ Signs.picks_always (by simp [Rule.deathTime, kind])
  refine ⟨_, List.mem_map_of_mem listed,
    ⟨rfl, ⟨?_, budget, fun _ => goal.mem_points lt⟩, ⟨times, by simp [Setting.law], rfl⟩,
    Run.follows_start nonneg point.nonneg_distance, fun ties => (point.builds ties).imp fun _ h => ⟨h, nofun⟩⟩, guards⟩
  simpa only [Table.get_of, Goal.pairs, List.length_map] using! moves

theorem Point.Fits.lookUp (fits : point.Fits context) {found : Setting × Run} (h : context.run goal name = .ok found) :
    point.Runs name found.1 found.2 := by
  unfold Context.run at h
  split at h <;> checks id at h
  next known =>
    obtain ⟨before, after, eq, _⟩ := List.lookup_eq_some_iff.1 known
    exact fits.runs (name, found) (by simp [eq, h])
  next =>
    obtain ⟨settings, made, h⟩ := h
    split at h <;> cases h
    obtain ⟨_, listed, runs, _⟩ := fits.settings made
    exact List.mem_singleton.1 listed ▸ runs

end Moatcheck
