import Moatcheck.Checker.Steps

/-! From a claim to its goals, and through the steps of their proofs. -/
namespace Moatcheck

def Term.name (term : Term) : String :=
  let head := match term.quantity with
    | .distance j => s!"distance{j}" | .share j => s!"share{j}" | .totalShare => "totalShare" | .akrDual => "akrDual"
    | .optimum => "optimum" | .undirectedCut => "undirectedCut" | .liftedCut => "liftedCut"
  head ++ ":" ++ String.join (term.players.map toString)

def insertByName (term : Term) (sorted : List Term) : List Term :=
  sorted.filter (·.name < term.name) ++ term :: sorted.filter (term.name < ·.name)

def Term.var (rooted : Bool) (term : Term) : Var :=
  match term.quantity with
  | .distance j => .between (pairOf rooted j).1 (pairOf rooted j).2
  | _ => .term term

/-- An expression as a constant and a form. -/
def Expr.linear (rooted : Bool) (k : Nat) : Expr → Checked (Rat × Form)
  | number q => return (q, [])
  | pairs => return (k, [])
  | quantity q coalition => do
    let term : Term := ⟨q, coalition.getD (List.range k)⟩
    readable (term.Exists k) "a coalition is not in rising order, or lacks a player that the claim names"
    return (0, .var (term.var rooted))
  | neg a => do let a ← a.linear rooted k; return (-a.1, Form.sub [] a.2)
  | add a b => do let a ← a.linear rooted k; let b ← b.linear rooted k; return (a.1 + b.1, a.2.add b.2)
  | sub a b => do let a ← a.linear rooted k; let b ← b.linear rooted k; return (a.1 + -b.1, a.2.sub b.2)
  | mul a b => do
    let a ← a.linear rooted k
    let b ← b.linear rooted k
    readable (a.2.isZero || b.2.isZero) "the claim multiplies two quantities"
    return (a.1 * b.1, (a.2.scale b.1).add (b.2.scale a.1))
  | div a b => do
    let a ← a.linear rooted k
    let b ← b.linear rooted k
    readable (b.2.isZero && b.1 ≠ 0) "the claim divides by 0 or by a quantity"
    return (a.1 * b.1⁻¹, a.2.scale b.1⁻¹)

/-- Expressions that are all at most 0 just when the comparison holds. -/
def Comparison.excesses : Comparison → List Expr
  | atMost a b => [.sub a b]
  | atLeast a b => [.sub b a]
  | equal a b => [.sub a b, .sub b a]

def Claim.goal (claim : Claim) (k : Nat) (excess : Expr) : Checked Goal := do
  let linear ← excess.linear claim.rooted k
  readable (linear.1 = 0) "the claim has a constant term"
  let terms := linear.2.filterMap fun
    | (.term term, _) => if linear.2.coefficient (.term term) = 0 then none else some term
    | _ => none
  let goal : Goal := ⟨claim.rule, claim.rooted, k, linear.2, terms.foldr insertByName []⟩
  readable goal.WellFormed "the claim names a term that does not exist"
  return goal

/-- One goal for each number of pairs and each excess. With no pairs, or the excess 0, there is nothing to prove. -/
def Claim.goals (claim : Claim) : Checked (List Goal) := do
  let sizes := (List.range (claim.most + 1)).filter (claim.least ≤ ·)
  let excesses := sizes.flatMap fun k => (claim.comparisons.flatMap (·.excesses)).map (k, ·)
  let goals ← excesses.mapM fun a => claim.goal a.1 a.2
  return goals.filter fun goal => 0 < goal.k && !goal.excess.isZero

/-- A branch that still needs a proof. -/
structure Task where
  goal : Goal
  /-- The guards of the steps above this branch. -/
  earlier : Array (Thunk Form)
  branch : Branch
  depth : Nat := 0
  /-- The shard whose file has the proof, if a `shard` step has handed it out. -/
  shard : Option Nat := none

def Task.guards (task : Task) : Array (Thunk Form) := task.earlier ++ task.branch.guards

def Claim.tasks (claim : Claim) : Checked (List Task) := do
  return (← claim.goals).map fun goal => { goal, earlier := #[], branch := Context.branch {} goal.firstGuards }

/-- Replaces the first task by the branches of a step. Proofs are written in preorder. -/
def applyStep (tasks : List Task) (step : Step) : Checked (List Task) :=
  match tasks with
  | [] => .error (.wrong "the file goes on after its last proof")
  | task :: rest => do
    let guards := task.guards
    let branches ← step.branches task.goal guards task.branch.context
    let shard := match step with | .shard index => some index | _ => task.shard
    return branches.map (⟨task.goal, guards, ·, task.depth + 1, shard⟩) ++ rest

/-- The tasks that are left after some steps. -/
inductive Claim.Leaves (claim : Claim) : List Task → Prop
  | start {tasks} : claim.tasks = .ok tasks → Leaves claim tasks
  | step {tasks next} (step) : Leaves claim tasks → applyStep tasks step = .ok next → Leaves claim next

end Moatcheck
