//! The memory limit, which all threads of a search draw on.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use super::control::Account;
use super::{Control, Halt, Meter, Step};
use crate::query::findings::Findings;
use crate::vertex::{EdgeId, Vertex};

/// Tables leave the system so many bytes, for what is allocated without a lease and cannot fail gently.
const HEADROOM: usize = 32 << 20;

/// A share of the memory limit, until it is dropped. It borrows nothing, so that an iterator can own one.
pub(crate) struct Lease {
    account: Arc<Account>,
    limit: usize,
    bytes: usize,
}

impl Lease {
    pub(crate) fn empty(control: &Control) -> Self {
        Self {
            account: Arc::clone(control.memory.get_or_init(Arc::default)),
            limit: control.settings.memory_limit,
            bytes: 0,
        }
    }

    /// Call before allocating. Does nothing if the lease is already that large. It fails at the limit, and also where the
    /// system would refuse the memory.
    #[inline]
    pub(crate) fn grow_to(&mut self, bytes: usize) -> Step<()> {
        if bytes > self.bytes { self.grow_by(bytes - self.bytes) } else { Ok(()) }
    }

    fn grow_by(&mut self, more: usize) -> Step<()> {
        let Account { in_use, confirmed } = &*self.account;
        let claim = |in_use: usize| in_use.checked_add(more).filter(|&sum| sum <= self.limit);
        let total = in_use.fetch_update(Relaxed, Relaxed, claim).map_err(|_| Halt::OutOfMemory)? + more;
        if total > confirmed.load(Relaxed).saturating_add(HEADROOM / 8) {
            // The pages are never touched, so this costs a system call.
            let mut trial = Vec::<u8>::new();
            if trial.try_reserve_exact(more.saturating_add(HEADROOM)).is_err() {
                in_use.fetch_sub(more, Relaxed);
                return Err(Halt::OutOfMemory);
            }
            std::hint::black_box(trial);
            confirmed.fetch_max(total, Relaxed);
        }
        self.bytes += more;
        Ok(())
    }

    /// Makes room in `table` for `more` items, and charges the growth to this lease.
    #[inline]
    pub(crate) fn reserve<T>(&mut self, table: &mut Vec<T>, more: usize) -> Step<()> {
        if table.capacity() - table.len() < more {
            let capacity = (table.len() + more).max(2 * table.capacity());
            // Tables are indexed by `u32`.
            if capacity > i32::MAX as usize {
                return Err(Halt::OutOfMemory);
            }
            self.grow_by((capacity - table.capacity()).saturating_mul(size_of::<T>()))?;
            table.try_reserve_exact(capacity - table.len())?;
        }
        Ok(())
    }
}

/// Pays for the members of a set of cycles or paths, which can be far larger than the graph.
pub(crate) struct SetLease(Lease);

impl SetLease {
    pub(crate) fn new(control: &Control) -> Self {
        Self(Lease::empty(control))
    }

    /// For one more member, with so many vertices and edge ids.
    pub(crate) fn pay(&mut self, numbers: usize) -> Step<()> {
        const BYTES_OF_EMPTY_MEMBER: usize = 128;
        self.0.grow_by(BYTES_OF_EMPTY_MEMBER + numbers * size_of::<Vertex>())
    }

    /// Pays for a member, and appends it. Every earlier one must have its edges.
    pub(crate) fn push(
        &mut self,
        findings: &mut Findings,
        vertices: Vec<Vertex>,
        edges: Vec<EdgeId>,
    ) -> Step<()> {
        self.pay(vertices.len() + edges.len())?;
        findings.set.try_reserve(1)?;
        findings.set_edges.try_reserve(1)?;
        findings.set.push(vertices);
        findings.set_edges.push(edges);
        Ok(())
    }
}

impl Meter<'_> {
    /// Claims `bytes` of the memory limit, until the lease is dropped.
    pub(crate) fn lease(&self, bytes: usize) -> Step<Lease> {
        let mut lease = Lease::empty(self.control());
        lease.grow_to(bytes).map(|()| lease)
    }
}

impl Drop for Lease {
    fn drop(&mut self) {
        self.account.in_use.fetch_sub(self.bytes, Relaxed);
    }
}

/// `vec![item; count]`, for a table whose lease is held.
pub(crate) fn try_filled<T: Clone>(item: T, count: usize) -> Step<Vec<T>> {
    let mut table = Vec::new();
    table.try_reserve_exact(count)?;
    table.resize(count, item);
    Ok(table)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn leases_share_one_limit_until_they_are_dropped() {
        let mut control = Control::default();
        control.settings.memory_limit = 100;
        let [mut one, mut other] = [&control; 2].map(Lease::empty);
        assert_eq!([one.grow_to(60), other.grow_to(60)], [Ok(()), Err(Halt::OutOfMemory)]);
        drop(one);
        assert_eq!(other.grow_to(100), Ok(()));
    }

    #[test]
    fn what_the_system_refuses_is_not_held() {
        let mut control = Control::default();
        control.settings.memory_limit = usize::MAX;
        let mut lease = Lease::empty(&control);
        assert_eq!([lease.grow_to(usize::MAX - 10), lease.grow_to(100)], [Err(Halt::OutOfMemory), Ok(())]);
    }
}
