//! Where a pattern database begins: a layer's positions and all their images, as far as a pattern tells them apart.

use std::sync::Arc;

use crate::core::{Bitboard, Index, Layer, Lease, OutOfRoom, Room};

use crate::exact::bytes::ByBytes;
use crate::exact::moves::Moves;
use crate::exact::run::Jobs;
use crate::exact::shards::{PROBE, Shard, Shards, Value};
use crate::exact::space::Space;

/// A projection's place, and its ends.
pub(crate) type Seed<const W: usize> = (u32, Bitboard<W>);

pub(crate) struct Seeds<const W: usize> {
    /// For each number of moves, a list from each shard.
    pub(crate) by_moves: Vec<Vec<Vec<Seed<W>>>>,
    _leases: Vec<Lease>,
}

impl<const W: usize> Seeds<W> {
    /// One of no move, and none of up to `most`.
    pub(crate) fn one(place: u32, most: usize) -> Self {
        let mut by_moves = vec![Vec::new(); most + 1];
        by_moves[0].push(vec![(place, Bitboard::EMPTY)]);
        Self { by_moves, _leases: Vec::new() }
    }

    /// Those of a layer that have at most so many moves.
    pub(crate) async fn of(
        (space, layer): (&Arc<Space<W>>, &Arc<Shards<W, Moves<W>>>),
        (pattern, places): (Bitboard<W>, &Arc<ByBytes<u32>>),
        most: usize,
        (jobs, room): (&Jobs, &Room),
    ) -> Result<Self, OutOfRoom> {
        let seen = space.orbit(pattern).fold(Bitboard::EMPTY, |all, image| all | image);
        let (space, places, room) = (Arc::clone(space), Arc::clone(places), room.clone());
        let project = move |_, shard: &mut Shard<W, Moves<W>>, work: &mut u64| {
            let near = shard.layer.iter().filter(|(_, moves)| moves.moves() <= most);
            let mut projected = Layer(near.map(|&(position, moves)| (position & seen, moves)).collect());
            projected.merge(&mut Index::default(), Moves::merge);
            let (count, mut lease) = (projected.len() * (1 + space.symmetries.len()), room.lease());
            lease.resize(2 * count * size_of::<Seed<W>>())?;
            *work += PROBE * (shard.layer.len() + count) as u64;
            let mut lists = vec![Vec::new(); most + 1];
            for &(position, moves) in projected.iter() {
                let images = space.orbit(position).map(|image| places.sum(&image, |one, other| one | other));
                lists[moves.moves()].extend(images.zip(space.orbit(moves.ends())));
            }
            Ok((lists, lease))
        };
        let (mut by_moves, mut leases) = (vec![Vec::new(); most + 1], Vec::new());
        for part in layer.each(jobs, project).await {
            let (lists, lease) = part?;
            by_moves
                .iter_mut()
                .zip(lists)
                .filter(|(_, list)| !list.is_empty())
                .for_each(|(all, list)| all.push(list));
            leases.push(lease);
        }
        Ok(Self { by_moves, _leases: leases })
    }
}
