//! What the grammar's marks tell an editor: section 3.5 of the manual.

use tandem_parser::marks::{Kind, Symbol, Visible};

pub const VARIABLES: &str = "variable";
pub const LABELS: &str = "label";
/// No mark defines one, since a table is a value.
pub const FIELDS: &str = "field";
/// The whole names of `function` statements, such as `a.b:c`. No mark refers to one.
pub const FUNCTIONS: &str = "function";

pub const LOCAL: Symbol = Symbol::new(VARIABLES, Kind::Variable).visible(Visible::AfterRule);
pub const LOCAL_FUNCTION: Symbol = Symbol::new(VARIABLES, Kind::Function);
pub const PARAMETER: Symbol = Symbol::new(VARIABLES, Kind::Parameter);
pub const LOOP_VARIABLE: Symbol = Symbol::new(VARIABLES, Kind::Variable).visible(Visible::InBody);
pub const LABEL: Symbol = Symbol::new(LABELS, Kind::Label).visible(Visible::Throughout);
pub const FUNCTION: Symbol = Symbol::new(FUNCTIONS, Kind::Function);
