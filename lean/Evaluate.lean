import Lean.Data.Json.Parser
import Lean.Data.Json.Printer
import Lean.Data.Json.FromToJson.Basic
import Moatcheck.Executable.Growth
import Moatcheck.Executable.Programmes
import Moatcheck.Reading.Rules

/-! The specification as a program, for the tests. It answers each line of JSON with one line. -/
open Moatcheck
open Lean (Json FromJson ToJson toJson)

instance : FromJson Rat where
  fromJson? json := do (readFraction 1000 (← json.getStr?).toList).elim (throw s!"{json} is not a fraction") pure

instance : ToJson Rat := ⟨fun q => toJson (toString q)⟩

instance : FromJson (Edge Rat) where
  fromJson? json := return ⟨← json.getObjValAs? Nat "u", ← json.getObjValAs? Nat "v", ← json.getObjValAs? Rat "cost"⟩

instance : ToJson (Edge Rat) := ⟨fun e => .mkObj [("u", toJson e.u), ("v", toJson e.v), ("cost", toJson e.cost)]⟩

def answer (request : Json) : Except String Json := do
  let field {α : Type} [FromJson α] (name : String) := request.getObjValAs? α name
  let G : Graph Rat ← field "edges"
  let R : List Pair ← field "pairs"
  let size := (vertices G R).foldl max 0 + 1
  unless isInstance size G R do throw "this is not an instance"
  match ← (field "question" : Except String String) with
  | "moats" =>
    let .ok rule := readRuleText (← field "rule") [] | throw "this is not a rule"
    let some s := growMoats size rule G R (← field "first") | throw "the run did not end"
    return .mkObj [("shares", toJson ((List.range R.length).map (s.share rule R))),
      ("forest", toJson (prune size R s.forest))]
  | "joins" => return toJson (joins size (← field "forest" : Graph Rat) R)
  | question =>
    let x : List Rat ← field "primal"
    let y : Dual Rat := (← field "dual" : List (List Nat × Rat)).map fun c => (c.1.contains, c.2)
    match question with
    | "undirectedCut" => return if solvesUndirected G R x y then toJson (total y) else .null
    | "liftedCut" => return if solvesLifted size G R x y then toJson (total y) else .null
    | _ => throw s!"{question} is not a question"

def main : IO Unit := do
  let input ← IO.getStdin
  repeat
    let line ← input.getLine
    if line.isEmpty then break
    IO.println (← IO.ofExcept (Json.parse line >>= answer)).compress
