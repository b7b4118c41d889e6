//! Switches for the rows of `Auto`'s schedule, which show whether a row is needed and let tests reach the rows behind it.
//!
//! They exist in the unit tests, and in a build made with `CYCLEFIND_SWITCHES` set. Such a build leaves out the rows that
//! `CYCLEFIND_OFF` lists, and if `CYCLEFIND_TRACE` is set it names each row that is asked for on standard error.

use std::env;
use std::sync::{LazyLock, RwLock};

use super::Control;

impl Control {
    #[inline]
    pub(crate) fn is_on(&self, row: &'static str) -> bool {
        #[cfg(test)]
        if self.switched_off.contains(&row) {
            return false;
        }
        option_env!("CYCLEFIND_SWITCHES").is_none() || is_on_in_environment(row)
    }
}

fn is_on_in_environment(row: &'static str) -> bool {
    static OFF: LazyLock<String> = LazyLock::new(|| env::var("CYCLEFIND_OFF").unwrap_or_default());
    static NAMED: LazyLock<Option<RwLock<Vec<&str>>>> =
        LazyLock::new(|| env::var_os("CYCLEFIND_TRACE").map(|_| RwLock::default()));
    if let Some(named) = NAMED.as_ref().filter(|named| named.read().is_ok_and(|named| !named.contains(&row)))
    {
        named.write().iter_mut().for_each(|named| named.push(row));
        eprintln!("row {row}");
    }
    OFF.is_empty() || !OFF.split(',').any(|off| off == row)
}
