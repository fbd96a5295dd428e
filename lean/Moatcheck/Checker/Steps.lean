import Moatcheck.Checker.Run
import Moatcheck.Checker.Relaxation

/-! The steps of a proof. Each gives branches that between them cover every case. -/
namespace Moatcheck

/-- A run belongs to a rule and a coalition. The claim's own rule has its own runs, even if it equals another. -/
structure RunName where
  (isOwn : Bool) (rule : Rule) (players : List Nat)
  deriving DecidableEq

/-- Whether a run must follow the graph's own order of tied events, because its forest matters. -/
def Goal.followsTies (goal : Goal) (name : RunName) : Bool :=
  !goal.generic && (⟨.forestCost, name.players⟩ ∈ goal.terms || ⟨.unjoined, name.players⟩ ∈ goal.terms) &&
    name.isOwn && name.rule = goal.rule

/-- What the steps on the way from the root have decided. -/
structure Context where
  runs : List (RunName × Setting × Run) := []
  /-- From the highest player down. -/
  ranking : Option (List Nat) := none
  /-- The term of the latest `uncrossed` step. -/
  uncrossed : Option Term := none

/-- Few branches go on, so their contexts are worked out on demand. -/
structure Branch where
  guards : List Guard
  context : Thunk Context

inductive Step
  | empty (multiples : List (Nat × Nat))
  | symmetry (image : List Nat)
  | rank
  | start (run : RunName)
  | grow (run : RunName)
  | paid (term : Term) (isOwn : Bool)
  | built (term : Term)
  | apart (term : Term)
  | loads (term : Term)
  | forest (term : Term) (edges : List Pair)
  | shapes (term : Term)
  | primal (term : Term) (values : List Rat)
  | dual (term : Term) (cuts : Raised)
  | uncrossed (term : Term)
  | shard (index : Nat)

/-- Every order of `n` items, lexicographically. -/
def orders : Nat → List Nat → List (List Nat)
  | 0, _ => [[]]
  | n + 1, items => items.flatMap fun first => (orders n (items.erase first)).map (first :: ·)

/-- Each item, with those before it and those after it. -/
def splits {α : Type} : List α → List (List α × α × List α)
  | [] => []
  | first :: rest => ([], first, rest) :: (splits rest).map fun a => (first :: a.1, a.2)

/-- For each condition, the earlier ones and that one negated. Then all of them, and `last`. -/
def firstFailure (last : Guard) : List Form → List (List Guard)
  | [] => [[last]]
  | condition :: rest => [.strict (Form.sub [] condition)] :: (firstFailure last rest).map (.weak condition :: ·)

/-- For each terminal, what the run has put on its constraint (6), less the bound. -/
def Run.overloads (run : Run) (goal : Goal) (players ranked : List Nat) : List Form :=
  players.flatMap fun j =>
    let p := pairOf goal.rooted j
    [p.1, p.2].map fun w =>
      let part := evenPart (goal.pairs players) fun S =>
        responsible (goal.pairs ranked) S == some (ranked.idxOf j) && S w
      (Form.total (goal.pairs players) (run.paid part)).sub ((Form.distance p).scale 2⁻¹)

/-- A guard that a step gives only on some condition. -/
@[macro_inline] def guardIf (condition : Bool) (guard : Checked Guard) : Checked (List Guard) :=
  if condition then do return [← guard] else return []

namespace Context
variable (goal : Goal) (context : Context)

def branch (guards : List Guard) : Branch := ⟨guards, .pure context⟩

/-- Positive multiples of guards, of which one is strict, cannot add up to 0. -/
def empty (guards : Array Guard) (multiples : List (Nat × Nat)) : Checked (List Branch) := do
  demand (multiples.all (0 < ·.1)) "a multiplier is not positive"
  demand (multiples.all (·.2 < guards.size)) "there is no such guard"
  let guard (a : Nat × Nat) := guards.getD a.2 (.weak [])
  demand (Form.total multiples fun a => (guard a).form.get.scale a.1).isZero
    "the multiples of the guards do not add up to 0"
  demand (multiples.any fun a => (guard a).isStrict || goal.generic) "none of these guards is strict"
  return []

def symmetry (image : Nat → Nat) : Checked (List Branch) := do
  demand (Goal.Permutes goal.size image) "this is not a permutation of the points"
  demand (Goal.Permutes goal.k (goal.playerImage image)) "the permutation does not take pairs to pairs"
  demand (goal.KeepsViolation image) "the claim does not have this symmetry"
  match goal.edges.find? (Goal.moves image) with
  | some p => return [context.branch [⟨.pure ((Form.distance (image p.1, image p.2)).sub (.distance p)), false⟩]]
  | none => .error (.wrong "the permutation moves no distance")

/-- Of two pairs that tie, the later is higher. -/
def rank : List Branch := (orders goal.k (List.range goal.k)).map fun rising =>
  branch { context with ranking := rising.reverse } <| (rising.zip rising.tail).map fun a =>
    ⟨.pure ((Form.distance (pairOf goal.rooted a.2)).sub (.distance (pairOf goal.rooted a.1))), a.2 < a.1⟩

def withRun (name : RunName) (setting : Setting) (run : Run) : Context :=
  { context with runs := (name, setting, run) :: context.runs }

def start (name : RunName) : Checked (List Branch) := do
  return (← goal.settings name.rule context.ranking name.players).map fun c =>
    (context.withRun name c.1 (.start c.1)).branch c.2

/-- A run with only one case of its death times needs no step to start it. -/
def run (name : RunName) : Checked (Setting × Run) :=
  match context.runs.lookup name with
  | some known => return known
  | none => do
    match ← goal.settings name.rule context.ranking name.players with
    | [c] => return (c.1, .start c.1)
    | _ => .error (.wrong "that run has not been started")

/-- One branch for each event as the next. -/
def growByEvent (name : RunName) : Checked (List Branch) := do
  let (setting, run) ← context.run goal name
  let regime := run.regime setting
  let events := run.events setting regime
  demand (!run.live.isEmpty && !events.isEmpty) "that run has ended"
  return (splits events).map fun (before, (event, least), after) =>
    { guards := before.map (fun rival => ⟨.mk fun _ => rival.2.sub least, event.givesWay name.rule rival.1⟩) ++
        after.map fun rival => .weak (rival.2.sub least)
      context := .mk fun _ => context.withRun name setting ((run.grow setting regime least).take regime event) }

/-- One branch for each wait as the first of the least. -/
def grow (name : RunName) : Checked (List Branch) := do
  let (setting, run) ← context.run goal name
  let regime := run.regime setting
  let waits := distinct Form.same ((run.events setting regime).map (·.2))
  demand (!run.live.isEmpty && !waits.isEmpty) "that run has ended"
  return (splits waits).map fun (before, least, after) =>
    { guards := before.map (fun wait => .strict (wait.sub least)) ++ after.map fun wait => .weak (wait.sub least)
      context := .mk fun _ => context.withRun name setting ((run.grow setting regime least).settle setting regime) }

/-- The rule under which a term is paid, the pairs that pay it, and how they split their moats. -/
def payment (term : Term) : Checked (Rule × List Pair × Part) :=
  let pairs := goal.pairs term.players
  match term.quantity with
  | .share j => do
    demand (context.ranking.isSome || !goal.rule.usesRank) "this rule needs a ranking"
    let ranked := rankedAmong term.players (context.ranking.getD (List.range goal.k))
    return (goal.rule, [pairOf goal.rooted j], goal.rule.partAt (goal.pairs ranked) (ranked.idxOf j))
  | .totalShare => return (goal.rule, pairs, evenPart pairs fun _ => true)
  | .akrDual => return (akr, pairs, evenPart pairs fun _ => true)
  | _ => .error (.wrong "the claim has no term that this step can bound")

def paid (term : Term) (isOwn : Bool) : Checked (List Branch) := do
  let (rule, payers, part) ← context.payment goal term
  let (_, run) ← context.run goal ⟨isOwn, rule, term.players⟩
  let total := Form.total payers (run.paid part)
  let lower ← guardIf (goal.isFromBelow term) (goal.lowerBound term total)
  let upper ← guardIf (goal.isFromAbove term && !payers.any run.live.contains) (goal.upperBound term total)
  demand (!(lower ++ upper).isEmpty) "a player is still paying"
  return [context.branch (lower ++ upper)]

/-- The meetings that some pair needs cost at least the graph's forest. -/
def built (term : Term) : Checked (List Branch) := do
  let name : RunName := ⟨true, goal.rule, term.players⟩
  demand (term.quantity = .forestCost && goal.followsTies name) "the claim has no term that this step can bound"
  let (_, run) ← context.run goal name
  let needed := run.merges.filter fun p => !goal.joins term.players (run.merges.erase p)
  demand (goal.joins term.players needed) "a pair is still apart"
  return [context.branch [← goal.upperBound term (Form.total needed .distance)]]

def apart (term : Term) : Checked (List Branch) := do
  demand (term.quantity = .unjoined) "the claim has no term that this step can bound"
  let (setting, run) ← context.run goal ⟨true, goal.rule, term.players⟩
  let regime := run.regime setting
  let pairs := (goal.pairs term.players).filter fun p => !regime.moat p.1 p.2
  return [context.branch [← goal.upperBound term (Form.total pairs .distance)]]

/-- One branch for each terminal as the most overloaded, and one in which none is overloaded. -/
def loads (term : Term) : Checked (List Branch) := do
  demand (term.quantity = .overload) "the claim has no term that this step can bound"
  let (_, run) ← context.run goal ⟨true, goal.rule, term.players⟩
  demand run.live.isEmpty "a load may still grow"
  demand context.ranking.isSome "the loads need a ranking"
  let overloads := run.overloads goal term.players (rankedAmong term.players (context.ranking.getD []))
  (overloads ++ [[]]).mapM fun bound => do return context.branch [← goal.upperBound term bound]

def forest (term : Term) (edges : List Pair) : Checked (List Branch) := do
  demand (term.quantity = .optimum) "the claim has no term that this step can bound"
  demand (goal.joins term.players edges) "the forest does not join every pair"
  return [context.branch [← goal.upperBound term (Form.total edges .distance)]]

def shapes (term : Term) : Checked (List Branch) := do
  demand (term.quantity = .optimum) "the claim has no term that this step can bound"
  demand (goal.isFromBelow term) "the claim needs an upper bound on this term"
  let isExact := goal.isFromAbove term
  return (goal.groupings term.players).flatMap fun groups =>
    let joined := groups.flatMap twosOf
    (forestsOn groups).map fun sides =>
      let lengths := term.parts sides
      context.branch <| lengths.map (.weak ·.2) ++
        joined.map (fun p => .weak ((lengths.between p).sub (.distance p))) ++
        .weak ((Form.var (.term term)).sub lengths.value) ::
          if isExact && !sides.isEmpty then [.weak (lengths.value.sub (.var (.term term)))] else []

def primal (term : Term) (values : List Rat) : Checked (List Branch) := do
  let lp ← goal.relaxation context.ranking term
  let x := (lp.columns.zip values).filter (·.2 ≠ 0)
  demand (covers lp.points lp.needs lp.entry x) "the primal solution has a negative value, or does not cover a cut"
  return [context.branch [← goal.upperBound term (Form.total x fun a => (Form.distance a.1.1).scale a.2)]]

def dual (term : Term) (y : Raised) : Checked (List Branch) := do
  let lp ← goal.relaxation context.ranking term
  demand (y.all (lp.needs ·.1.contains) && !lp.points.isEmpty) "a word does not raise a cut of this relaxation"
  demand (y.all fun a => y.all fun b => ¬Cross lp.points a.1.contains b.1.contains)
    "two cuts of the dual solution cross"
  let last ← goal.lowerBound term y.value
  return (firstFailure last ((y.map (·.2) ++ lp.slacks y).filter (!Form.isZero ·))).map context.branch

def uncross (term : Term) : Checked (List Branch) := do
  demand (term.quantity = .undirectedCut) "the claim has no term that this step can bound"
  let lp := goal.undirected term.players
  (treesOn lp.points).mapM fun sides => do
    let y : Raised := (term.parts sides).filter (lp.needs ·.1.contains)
    return branch { context with uncrossed := term }
      ((y.map (·.2) ++ lp.slacks y).map (.weak ·) ++ [← goal.upperBound term y.value])

end Context

def Step.term? : Step → Option Term
  | paid term _ | built term | apart term | loads term | forest term _ | shapes term
  | primal term _ | dual term _ | uncrossed term => term
  | _ => none

def Step.branches (goal : Goal) (guards : Array Guard) (context : Thunk Context) (step : Step) :
    Checked (List Branch) := do
  demand (step.term?.all (· ∈ goal.terms)) "the claim has no such term"
  match step with
  | empty multiples => Context.empty goal guards multiples
  | symmetry image => context.get.symmetry goal (image.getD · 0)
  | rank => return context.get.rank goal
  | start name => context.get.start goal name
  | grow name => if goal.followsTies name then context.get.growByEvent goal name else context.get.grow goal name
  | paid term isOwn => context.get.paid goal term isOwn
  | built term => context.get.built goal term
  | apart term => context.get.apart goal term
  | loads term => context.get.loads goal term
  | forest term edges => context.get.forest goal term edges
  | shapes term => context.get.shapes goal term
  | primal term values => context.get.primal goal term values
  | dual term cuts => context.get.dual goal term cuts
  | uncrossed term => context.get.uncross goal term
  | shard _ => return [⟨[], context⟩]

end Moatcheck
