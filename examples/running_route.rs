//! Plans runs from home that pass no corner twice: one of about 10 km, the same around a closed street, and the longest of all.

use cyclefind::query::{AnyCycle, Heaviest};
use cyclefind::{Error, Labels, NetworkCycle, UnNetwork};

/// An avenue and a street.
type Corner = (u32, u32);

/// A made-up town of 9 avenues and 24 streets, with a river that only every fourth street crosses. Lengths are in metres.
fn blocks() -> impl Iterator<Item = (Corner, Corner, f64)> {
    let corners = || (1..=9).flat_map(|avenue| (1..=24).map(move |street| (avenue, street)));
    let along_streets = corners()
        .filter(|&(avenue, street)| avenue < 9 && (avenue != 5 || street % 4 == 0))
        .map(|(avenue, street)| ((avenue, street), (avenue + 1, street), f64::from(180 + 35 * (avenue % 4))));
    let along_avenues = corners()
        .filter(|&(_, street)| street < 24)
        .map(|(avenue, street)| ((avenue, street), (avenue, street + 1), f64::from(80 + 15 * (street % 5))));
    along_streets.chain(along_avenues)
}

fn show(title: &str, route: Option<NetworkCycle>, corners: &Labels<Corner>) {
    let Some(route) = route else { return println!("{title}: there is none") };
    let stops =
        Vec::from_iter(corners.of(route.vertices()).map(|(avenue, street)| format!("{avenue}/{street}")));
    println!("{title}: {:.2} km\n  {}", route.weight() / 1000.0, stops.join(" "));
}

fn main() -> Result<(), Error> {
    let (town, corners) = UnNetwork::from_labeled_edges(blocks())?;
    let [home, next_door] =
        [(3, 12), (4, 12)].map(|corner| corners.vertex(&corner).expect("it is on the map"));

    let ten_km = AnyCycle.through(home).above(9_900.0).below(10_100.0);
    show("About 10 km", town.find(&ten_km)?, &corners);
    show("Around the roadworks", town.find(ten_km.avoiding_edges([(home, next_door)]))?, &corners);
    // Street maps are thin, so this is proved at once. On other networks, use `search` with a timeout.
    show("The longest", town.find(Heaviest.through(home))?, &corners);
    Ok(())
}
