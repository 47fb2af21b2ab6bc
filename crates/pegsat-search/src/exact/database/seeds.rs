//! Where a pattern database begins: the projections of a layer's positions, and of all their images.

use std::sync::Arc;

use crate::core::{Bitboard, ByteTable, Entry, Index, Layer, Lease, OutOfMemory};
use crate::exact::context::SearchContext;
use crate::exact::moves::Moves;
use crate::exact::shards::{Paths, Shard, ShardedLayer, WORK_PER_PROBE};

#[derive(Clone, Copy)]
pub(crate) struct Seed<const W: usize> {
    pub(crate) projection: u32,
    /// The holes from which the move that is under way can go on.
    pub(crate) ends: Bitboard<W>,
}

/// The seeds with one number of moves, in a list from each shard that has any.
pub(crate) type SeedLists<const W: usize> = Vec<Vec<Seed<W>>>;

pub(crate) struct Seeds<const W: usize> {
    /// The seeds for each number of moves, from zero to the most that the database tells apart.
    pub(crate) by_moves: Vec<SeedLists<W>>,
    _leases: Vec<Lease>,
}

/// The seeds from one shard.
struct ShardSeeds<const W: usize> {
    by_moves: Vec<Vec<Seed<W>>>,
    lease: Lease,
}

impl<const W: usize> Seeds<W> {
    /// Just one seed, which takes no move.
    pub(crate) fn single(projection: u32, most_moves: usize) -> Self {
        let mut by_moves = vec![Vec::new(); most_moves + 1];
        by_moves[0].push(vec![Seed { projection, ends: Bitboard::EMPTY }]);
        Self { by_moves, _leases: Vec::new() }
    }

    /// The seeds of those positions of a layer that have at most so many moves.
    pub(crate) async fn of_layer(
        context: &SearchContext<W>,
        layer: &Arc<ShardedLayer<W, Moves<W>>>,
        pattern: Bitboard<W>,
        projections: &Arc<ByteTable<u32>>,
        most_moves: usize,
    ) -> Result<Self, OutOfMemory> {
        let projector = Projector {
            context: context.clone(),
            relevant: context.space.symmetries.orbit(pattern).fold(Bitboard::EMPTY, |all, image| all | image),
            projections: Arc::clone(projections),
            most_moves,
        };
        let project =
            move |_, shard: &mut Shard<W, Moves<W>>, work: &mut u64| projector.seeds(&shard.layer, work);
        let mut by_moves = vec![Vec::new(); most_moves + 1];
        let mut leases = Vec::new();
        for of_shard in layer.each_shard(&context.jobs, project).await {
            let of_shard = of_shard?;
            for (lists, list) in by_moves.iter_mut().zip(of_shard.by_moves) {
                if !list.is_empty() {
                    lists.push(list);
                }
            }
            leases.push(of_shard.lease);
        }
        Ok(Self { by_moves, _leases: leases })
    }
}

/// Makes the seeds of one shard after another.
struct Projector<const W: usize> {
    context: SearchContext<W>,
    /// The holes of the pattern and of its images. Positions that agree on these give the same seeds.
    relevant: Bitboard<W>,
    projections: Arc<ByteTable<u32>>,
    most_moves: usize,
}

impl<const W: usize> Projector<W> {
    fn seeds(&self, shard: &Layer<W, Moves<W>>, work: &mut u64) -> Result<ShardSeeds<W>, OutOfMemory> {
        let symmetries = &self.context.space.symmetries;
        let mut distinct = Layer::default();
        for &Entry { position, value: moves } in shard.iter() {
            if moves.count() <= self.most_moves {
                distinct.push(Entry { position: position & self.relevant, value: moves });
            }
        }
        distinct.merge_duplicates(&mut Index::default(), Moves::absorb);

        let count = distinct.len() * (1 + symmetries.count());
        let mut lease = self.context.memory.lease();
        // A list that has grown may take twice the bytes of its items.
        lease.resize(2 * count * size_of::<Seed<W>>())?;
        *work += WORK_PER_PROBE * (shard.len() + count) as u64;

        let mut by_moves = vec![Vec::new(); self.most_moves + 1];
        for &Entry { position, value: moves } in distinct.iter() {
            let images = symmetries.orbit(position).zip(symmetries.orbit(moves.ends()));
            let seeds = images.map(|(image, ends)| Seed { projection: self.projections.union(&image), ends });
            by_moves[moves.count()].extend(seeds);
        }
        Ok(ShardSeeds { by_moves, lease })
    }
}
