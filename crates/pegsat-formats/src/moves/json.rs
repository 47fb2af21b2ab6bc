//! The moves in pegsat's own JSON.

use pegsat_game::Ends;
use serde_json::Value;

use crate::error::{ReadError, quoted};
use crate::holes::Names;

/// The `jumps` of a JSON object.
pub(super) fn jumps(text: &str, names: &Names<'_>) -> Result<Vec<Ends>, ReadError> {
    let object: Value = serde_json::from_str(text)
        .map_err(|error| ReadError::new(format!("this is not valid JSON: {error}")))?;
    if let Some(status) = object["status"].as_str()
        && status != "solved"
    {
        return Err(ReadError::new(format!("this result has no plan: its status is {}", quoted(status))));
    }
    let pairs: Vec<[String; 2]> = serde_json::from_value(object["jumps"].clone())
        .map_err(|_| ReadError::new("the JSON needs `jumps`: a list of pairs of holes"))?;
    let mut jumps = Vec::new();
    for (index, [from, to]) in pairs.iter().enumerate() {
        let over = object["overs"][index].as_str().map(|over| names.named(over)).transpose()?;
        jumps.push(Ends { from: names.named(from)?, over, to: names.named(to)? });
    }
    Ok(jumps)
}
