import { buildFactoredTable } from "../../factor/factor-table.js";
import { outputTables } from "../../graph/simulate.js";
import type { Body } from "../../ir/design.js";
import type { GraphBuilder } from "../../ir/graph-builder.js";
import { type Literal } from "../../ir/graph.js";
import { toGraph } from "../../ir/to-graph.js";
import { getBit } from "../../logic/bits.js";
import { cofactor, complement, dependsOn, tableOf } from "../../logic/truth-table.js";
import { tablesEqual, variableTable, type TruthTable } from "../../logic/truth-table.js";
import { MAX_TABLE_VARIABLES, requireTable, requireWithin } from "./arguments.js";

/** Functions of up to 24 variables. No operation changes its operands. */
export interface TruthTables {
  of(variableCount: number, valueAt: (minterm: number) => boolean): TruthTable;
  variable(variable: number, variableCount: number): TruthTable;
  /** One per output, over the body's inputs. */
  ofOutputs(body: Body): TruthTable[];
  not(table: TruthTable): TruthTable;
  and(left: TruthTable, right: TruthTable): TruthTable;
  or(left: TruthTable, right: TruthTable): TruthTable;
  xor(left: TruthTable, right: TruthTable): TruthTable;
  /** The function with one variable fixed, over the same variables. */
  cofactor(table: TruthTable, variable: number, value: 0 | 1): TruthTable;
  dependsOn(table: TruthTable, variable: number): boolean;
  equal(left: TruthTable, right: TruthTable): boolean;
  valueAt(table: TruthTable, minterm: number): boolean;
  /** Builds the function as a factored sum of products, with a literal for each variable. */
  build(builder: GraphBuilder, table: TruthTable, variables: readonly Literal[]): Literal;
}

/** A cube holds two bits per variable in one word. */
const MAX_BUILT_VARIABLES = 16;

function counted(variableCount: number): number {
  requireWithin("the number of variables", variableCount, 0, MAX_TABLE_VARIABLES);
  return variableCount;
}

function variableIn({ length }: TruthTable, variable: number): number {
  requireWithin("the variable", variable, 0, Math.log2(32 * length) - 1);
  return variable;
}

function alike(left: TruthTable, right: TruthTable): TruthTable {
  if (left.length === right.length) return left;
  throw new RangeError("the two tables have different numbers of variables");
}

export const tables: TruthTables = {
  of: (variableCount, valueAt) => tableOf(counted(variableCount), valueAt),
  variable(variable, variableCount) {
    requireWithin("the variable", variable, 0, counted(variableCount) - 1);
    return variableTable(variable, variableCount);
  },
  ofOutputs(body) {
    counted(body.inputCount);
    return outputTables(toGraph(body));
  },
  not: complement,
  and: (left, right) => alike(left, right).map((word, at) => word & right[at]),
  or: (left, right) => alike(left, right).map((word, at) => word | right[at]),
  xor: (left, right) => alike(left, right).map((word, at) => word ^ right[at]),
  cofactor: (table, variable, value) => cofactor(table, variableIn(table, variable), value),
  dependsOn: (table, variable) => dependsOn(table, variableIn(table, variable)),
  equal: (left, right) => tablesEqual(alike(left, right), right),
  valueAt(table, minterm) {
    requireWithin("the minterm", minterm, 0, 32 * table.length - 1);
    return getBit(table, minterm) === 1;
  },
  build(builder, table, variables) {
    requireWithin("the number of variables", variables.length, 0, MAX_BUILT_VARIABLES);
    requireTable(table, variables.length);
    return buildFactoredTable(builder, table, variables);
  },
};
