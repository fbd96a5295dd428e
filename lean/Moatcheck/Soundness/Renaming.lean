import Moatcheck.Checker.Goal
import Moatcheck.Paper.BoundChain
import Moatcheck.Moats.Invariants

/-! No quantity depends on the order of the pairs, or on which terminal of a pair comes first. -/
namespace Moatcheck
variable {K : Type} [OrderedField K] {G : Graph K} {R R' : List Pair} {rule : Rule} {s : State K} {p q : Pair} {x : K}

def Turned (p q : Pair) : Prop := q = p ∨ q = p.swap

theorem Turned.eq {α : Sort _} (h : Turned p q) {f : Pair → α} (symm : ∀ p, f p.swap = f p) : f q = f p := by
  rcases h with rfl | rfl <;> simp [symm]

/-- The same pairs, in another order, and some of them turned round. -/
inductive Alike : List Pair → List Pair → Prop
  | perm {A B : List Pair} : A.Perm B → Alike A B
  | cons {a b A B} : Turned a b → Alike A B → Alike (a :: A) (b :: B)
  | trans {A B C} : Alike A B → Alike B C → Alike A C

theorem Alike.map {f g : Nat → Pair} {players : List Nat} (turned : ∀ j ∈ players, Turned (f j) (g j)) :
    Alike (players.map f) (players.map g) := by
  induction players with
  | nil => exact .perm .nil
  | cons j players ih => exact .cons (turned j (by simp)) (ih fun i hi => turned i (by simp [hi]))

theorem separates_swap (S : Cut) (p : Pair) : separates S p.swap = separates S p := bne_comm

theorem connected_swap (G : Graph K) (p : Pair) : Connected G p.swap.1 p.swap.2 = Connected G p.1 p.2 :=
  propext ⟨.symm, .symm⟩

theorem State.moat_swap (p : Pair) : s.moat p.swap.1 p.swap.2 = s.moat p.1 p.2 := by
  rw [Bool.eq_iff_iff, State.moat_iff, State.moat_iff, connected_swap]

theorem Rule.deathTime_swap (p : Pair) : rule.deathTime G R p.swap = rule.deathTime G R p := by
  simp only [Rule.deathTime, distance_swap]

theorem State.isLive_swap (p : Pair) : s.isLive rule G R p.swap = s.isLive rule G R p := by
  rw [State.isLive, Rule.deathTime_swap, State.moat_swap, State.isLive]

theorem Reachable.held_swap (h : Reachable rule G R s) :
    ∀ c ∈ s.paid, ∀ p, held c.2.2 c.1 p.swap = held c.2.2 c.1 p := by
  induction h with
  | start => simp
  | buy _ _ _ _ ih => exact ih
  | grow _ _ ih =>
    exact List.forall_mem_append.2 ⟨List.forall_mem_map.2 fun _ _ p => by simp [held, State.isLive_swap, Nat.add_comm],
      ih⟩

namespace Alike
variable (h : Alike R R')
include h

theorem sum {f : Pair → K} (symm : ∀ p, f p.swap = f p) : sum R' f = sum R f := by
  induction h with
  | perm h => exact sum_perm h.symm
  | cons turned _ ih => rw [sum_cons, sum_cons, ih, turned.eq symm]
  | trans _ _ first second => exact second.trans first

theorem all {P : Pair → Prop} (symm : ∀ p, P p.swap = P p) : (∀ p ∈ R', P p) ↔ ∀ p ∈ R, P p := by
  induction h with
  | perm h => simp only [h.mem_iff]
  | cons turned _ ih => rw [List.forall_mem_cons, List.forall_mem_cons, ih, turned.eq symm]
  | trans _ _ first second => exact second.trans first

theorem any {P : Pair → Bool} (symm : ∀ p, P p.swap = P p) : R'.any P = R.any P := by
  rw [← Bool.not_inj_iff, Bool.eq_iff_iff, Bool.not_eq_true', Bool.not_eq_true', List.any_eq_false, List.any_eq_false]
  exact h.all (by simp [symm])

theorem filter {P : Pair → Bool} (symm : ∀ p, P p.swap = P p) : Alike (R.filter P) (R'.filter P) := by
  induction h with
  | perm h => exact .perm (h.filter P)
  | cons turned _ ih =>
    simp only [List.filter_cons, turned.eq symm]
    split
    · exact .cons turned ih
    · exact ih
  | trans _ _ first second => exact first.trans second

theorem terminals : (terminals R').Perm (terminals R) := by
  induction h with
  | perm h => exact h.symm.flatMap_right _
  | cons turned _ ih =>
    rcases turned with rfl | rfl
    · exact (ih.cons _).cons _
    · exact ih.swap' _ _
  | trans _ _ first second => exact second.trans first

theorem joins (F : Graph K) : Joins F R' ↔ Joins F R := h.all (connected_swap F)

theorem distances : (R'.map (distance G)).Perm (R.map (distance G)) := by
  induction h with
  | perm h => exact h.symm.map _
  | cons turned _ ih => rw [List.map_cons, turned.eq (distance_swap G)]; exact ih.cons _
  | trans _ _ first second => exact second.trans first

theorem deathTime : rule.deathTime G R' = rule.deathTime G R := by
  funext p
  simp only [Rule.deathTime, foldr_extremes_perm (h.distances (G := G))]

theorem isLive : s.isLive rule G R' = s.isLive rule G R := by
  funext p
  simp only [State.isLive, h.deathTime]

theorem liveIn : s.liveIn rule G R' = s.liveIn rule G R := by
  funext S
  rw [State.liveIn, h.isLive]
  exact (h.filter State.isLive_swap).terminals.countP_eq S

theorem speed : s.speed rule G R' = s.speed rule G R := by
  funext S
  rw [State.speed, h.liveIn, State.speed]

theorem budget : s.budget R' = s.budget R := funext fun _ => sum_perm h.terminals

theorem isActive : s.isActive rule G R' = s.isActive rule G R := by
  funext S
  rw [State.isActive, h.liveIn, h.budget, State.isActive]

theorem grow (moats : List Cut) (t : K) : s.grow rule G R' moats t = s.grow rule G R moats t := by
  simp only [State.grow, h.liveIn, h.isLive, h.speed, h.isActive, h.terminals.countP_eq]

theorem settled : s.Settled rule G R' ↔ s.Settled rule G R := by simp only [State.Settled, h.terminals.mem_iff]

theorem reachable (reached : Reachable rule G R s) : Reachable rule G R' s := by
  induction reached with
  | start => exact .start
  | buy _ mem tight apart ih => exact ih.buy mem tight apart
  | grow _ may ih =>
    rw [← h.grow]
    exact ih.grow ⟨may.positive, by rw [h.speed]; exact may.speeds, h.settled.2 may.settled,
      by rw [h.isLive, h.any State.isLive_swap]; exact may.unfinished, may.distinct,
      by rw [h.isActive]; exact may.active, by rw [h.grow]; exact may.edges,
      by rw [h.isLive, h.deathTime]; exact (h.all (by simp [State.isLive_swap, Rule.deathTime_swap])).2 may.deaths,
      by rw [h.liveIn, h.budget]; exact may.budgets⟩

theorem outcome (outcome : IsOutcome rule G R s) : IsOutcome rule G R' s :=
  ⟨h.reachable outcome.1, h.settled.2 outcome.2.1,
    by rw [h.isLive]; exact (h.all (by simp [State.isLive_swap])).2 outcome.2.2⟩

theorem pruned : s.pruned R' = s.pruned R := List.filter_congr fun _ _ => by simp only [decide_eq_decide, h.joins]

theorem optimum : IsOptimum G R' = IsOptimum G R := by simp only [IsOptimum, h.joins]

theorem undirectedCut : IsUndirectedCut G R' = IsUndirectedCut G R := by
  simp only [IsUndirectedCut, UndirectedDual, h.any (separates_swap _)]

end Alike

theorem responsible_turn {f g : Nat → Pair} {players : List Nat} (turned : ∀ j ∈ players, Turned (f j) (g j))
    (S : Cut) :
    responsible (players.map g) S = responsible (players.map f) S := by
  simp only [responsible, List.findIdx?_map]
  congr 1 <;> refine findIdx?_congr fun j hj => ?_
  · exact (turned j hj).eq (separates_swap S)
  · exact (turned j hj).eq (f := fun p => S p.1 && S p.2) fun _ => Bool.and_comm ..

/-- For (LC-D) the order counts, so the pairs are only turned. -/
theorem LiftedDual.turn {f g : Nat → Pair} {players : List Nat} {y : Dual K}
    (turned : ∀ j ∈ players, Turned (f j) (g j)) (h : LiftedDual G (players.map f) y) :
    LiftedDual G (players.map g) y := by
  have same := responsible_turn turned
  refine ⟨h.1, by simpa only [same] using h.2.1, fun i p at_ w hw => ?_⟩
  obtain ⟨j, listed, rfl⟩ := Option.map_eq_some_iff.1 (List.getElem?_map ▸ at_)
  have turned := turned j (List.mem_of_getElem? listed)
  simp only [terminalLoad, same, turned.eq (distance_swap G)]
  refine h.2.2 i (f j) (by simp [listed]) w ?_
  exact (turned.eq (f := fun p => w ∈ [p.1, p.2]) (by simp [or_comm])).mp hw

theorem Turned.symm (h : Turned p q) : Turned q p := by rcases h with rfl | rfl <;> simp [Turned]

theorem flatMap_perm {α β : Type} {l : List α} {f g : α → List β} (each : ∀ a ∈ l, (f a).Perm (g a)) :
    (l.flatMap f).Perm (l.flatMap g) := by
  induction l with
  | nil => exact .nil
  | cons a l ih => exact (each a (by simp)).append (ih fun b mem => each b (by simp [mem]))

theorem idxOf_map {f : Nat → Nat} {l : List Nat} {j : Nat} (inj : ∀ i ∈ l, f i = f j → i = j) :
    (l.map f).idxOf (f j) = l.idxOf j := by
  induction l with
  | nil => rfl
  | cons i l ih => grind

/-- The new player `j` has the pair of the old player `image j`. -/
theorem Term.Is.rename {k : Nat} {pair pair' : Nat → Pair} {image : Nat → Nat} {ranking players : List Nat}
    {term : Term} (h : Term.Is rule G pair (ranking.map image) ⟨term.quantity.rename image, players⟩ s x)
    (valid : term.Exists k) (turned : ∀ j < k, Turned (pair (image j)) (pair' j))
    (inj : ∀ a < k, ∀ b < k, image a = image b → a = b) (listed : ∀ j ∈ ranking, j < k)
    (perm : players.Perm (term.players.map image)) : term.Is rule G pair' ranking s x := by
  obtain ⟨quantity, coalition⟩ := term
  have lt {j} (h : j ∈ coalition) : j < k := List.mem_range.1 (valid.1.subset h)
  have order : (ranking.map image).filter (· ∈ players) = (ranking.filter (· ∈ coalition)).map image := by
    rw [List.filter_map]
    refine congrArg _ (List.filter_congr fun j hj =>
      decide_eq_decide.2 (perm.mem_iff.trans ⟨fun h => ?_, List.mem_map_of_mem⟩))
    obtain ⟨i, hi, eq⟩ := List.mem_map.1 h
    exact inj i (lt hi) j (listed j hj) eq ▸ hi
  have listed j (hj : j ∈ ranking.filter (· ∈ coalition)) := listed j (List.mem_filter.1 hj).1
  simp only [Term.Is, order, List.map_map] at h ⊢
  generalize ranking.filter (· ∈ coalition) = ranked at *
  have each : ∀ j ∈ ranked, Turned ((pair ∘ image) j) (pair' j) := fun j hj => turned j (listed j hj)
  have alike := Alike.map each
  cases quantity with
  | distance j => exact h.trans ((turned j (lt valid.2)).eq (distance_swap G)).symm
  | share j =>
    refine ⟨alike.outcome h.1, h.2.trans (sum_congr fun c mem => ?_)⟩
    have same : (ranked.map pair').map (held c.2.2 c.1) = (ranked.map (pair ∘ image)).map (held c.2.2 c.1) := by
      simpa only [List.map_map] using! List.map_congr_left fun i hi => (each i hi).eq (h.1.1.held_swap c mem)
    simp only [same, idxOf_map fun i hi => inj i (listed i hi) j (lt valid.2)]
  | totalShare | akrDual => exact ⟨alike.outcome h.1, h.2⟩
  | forestCost => exact ⟨alike.outcome h.1, by rw [alike.joins, alike.pruned]; exact h.2⟩
  | unjoined => exact ⟨alike.outcome h.1, h.2.trans (alike.sum fun p => by rw [State.moat_swap, distance_swap]).symm⟩
  | overload =>
    refine ⟨alike.outcome h.1, h.2.trans (foldr_extremes_perm ?_ 0).1⟩
    simp only [List.zipIdx_map, List.flatMap_map, terminalLoad, responsible_turn each]
    refine flatMap_perm fun a mem => ?_
    rcases each a.1 (List.fst_mem_of_mem_zipIdx mem) with eq | eq <;> simp only [Prod.map, eq, distance_swap]
    · exact .refl _
    · exact .swap ..
  | optimum => exact alike.optimum (G := G) ▸ h
  | undirectedCut => exact alike.undirectedCut (G := G) ▸ h
  | liftedCut =>
    have same y : LiftedDual G (ranked.map (pair ∘ image)) y ↔ LiftedDual G (ranked.map pair') y :=
      ⟨.turn each, .turn fun j hj => (each j hj).symm⟩
    simpa only [Quantity.rename, IsLiftedCut, same] using h

end Moatcheck
