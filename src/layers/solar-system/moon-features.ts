// The Moon's near side. Latitudes and longitudes are in degrees north and east, and lengths in kilometres.

/** Its latitude, longitude and diameter, and how dark its lava is. An irregular sea is several that run together. */
// prettier-ignore
export const MARIA: [number, number, number, number][] = [
  // Imbrium, with Iridum and Putredinis
  [35, -17, 960, 0.85], [27, -26, 520, 0.9], [24, -14, 400, 0.8], [38, -3, 380, 0.7], [44.5, -31.5, 230, 0.85], [27, 0, 150, 0.6],
  // Serenitatis, Somniorum and Mortis
  [27, 18.5, 620, 0.9], [37.5, 30, 220, 0.5], [36, 37, 130, 0.5], [45, 27, 130, 0.4],
  // Tranquillitatis, Amoris and Asperitatis
  [9, 28, 500, 1.2], [8, 37, 440, 1.1], [15, 25, 200, 1.2], [2, 24, 220, 1.1], [18, 38, 170, 0.7], [-5, 27.5, 190, 0.7],
  // Crisium, Fecunditatis and Nectaris
  [17, 58, 430, 1.05], [16, 63, 330, 1.05], [-2, 50, 440, 0.95], [-10, 53, 360, 0.85], [-18, 52, 200, 0.7], [2, 44, 180, 0.9],
  [-15, 34.5, 320, 0.8], [-10, 31, 110, 0.6],
  // Vaporum, Aestuum and Medii
  [13.5, 4, 240, 1], [11.5, -8, 240, 0.95], [1.5, 0, 180, 0.7], [5, -6, 170, 1.1],
  // Insularum, Cognitum, Nubium, Humorum and Epidemiarum
  [7, -30, 420, 0.85], [3, -16, 300, 0.85], [14, -23, 380, 0.75], [14, -34, 340, 0.85], [4, -38, 300, 0.95], [-12, -42, 180, 0.9],
  [-10, -22.5, 320, 0.95], [-2, -26, 280, 0.9], [-7, -12, 190, 0.75],
  [-21, -14, 440, 0.9], [-22, -23, 300, 0.9], [-14, -12, 200, 0.85], [-24.5, -38.5, 380, 1.05], [-32, -27, 170, 0.6],
  // Procellarum and Roris
  [41, -56, 480, 0.85], [31, -60, 560, 1], [20, -56, 640, 1.1], [10, -54, 600, 1.15], [0, -47, 500, 1.1], [-5, -37, 400, 1.05],
  [21, -39, 440, 0.95], [24, -70, 380, 1], [-14, -32, 220, 0.9], [32, -45, 240, 0.85], [50, -53, 320, 0.7],
  // Frigoris
  [55.5, -39, 230, 0.65], [59, -25, 210, 0.65], [60, -12, 200, 0.65], [58.5, 0, 200, 0.65], [57, 12, 190, 0.6], [56.5, 23, 210, 0.6],
  [56, 35, 200, 0.55],
  // At the limb: Marginis, Smythii, Undarum, Spumans, Humboldtianum, Australe and Orientale
  [13, 86.5, 300, 0.8], [-1.5, 87, 330, 0.8], [7.5, 68.5, 130, 0.7], [1.3, 65.3, 120, 0.75], [57, 81.5, 200, 0.7],
  [-44, 88, 380, 0.45], [-20, -94.5, 290, 0.8],
  // Flooded craters: Grimaldi, Riccioli, Plato, Endymion and Schickard
  [-5.4, -68.4, 160, 1.15], [-2.5, -74.5, 70, 0.9], [51.6, -9.4, 96, 1], [53.6, 56.5, 110, 0.8], [-44, -55, 150, 0.35],
];

/** Its latitude, longitude and diameter; for a young one, how far its rays reach and how bright it is. The oldest first. */
// prettier-ignore
export const CRATERS: [number, number, number, number?, number?][] = [
  // Clavius, Maginus, Longomontanus, Maurolycus, Walther, Purbach, Ptolemaeus, Albategnius, Alphonsus and Arzachel
  [-58.6, -14.7, 231], [-50, -6, 156], [-49.6, -21.9, 146], [-41.8, 13.9, 115], [-33.3, 0.6, 134], [-25.5, -2, 115],
  [-9.2, -1.8, 154], [-11.2, 4, 131], [-13.4, -2.8, 111], [-18.3, -1.9, 97],
  // Catharina, Cyrillus, Piccolomini, Petavius, Cleomedes, Posidonius, Atlas, Hercules, Gassendi, Plato and Archimedes
  [-18, 23.6, 99], [-13.3, 24.1, 98], [-29.7, 32.2, 88], [-25.4, 60.8, 184], [27.6, 55.5, 131], [31.9, 30, 95],
  [46.7, 44.4, 88], [46.8, 39.2, 68], [-17.6, -40, 111], [51.6, -9.4, 101], [29.7, -4, 81],
  // Theophilus, Aristoteles, Eudoxus, Eratosthenes, Bullialdus, Langrenus, Aristillus, Manilius and Menelaus
  [-11.5, 26.3, 99, 150, 0.2], [50.2, 17.3, 88, 100, 0.1], [44.3, 16.2, 70, 100, 0.2], [14.5, -11.3, 59, 60, 0.1],
  [-20.7, -22.3, 61, 90, 0.3], [-8.9, 61, 132, 450, 0.5], [33.9, 1.2, 54, 260, 0.35], [14.5, 9.1, 38, 90, 0.8], [16.3, 15.9, 27, 200, 0.8],
  // Stevinus A, Furnerius A, Byrgius A, Thales, Anaxagoras, Glushko, Proclus, Kepler, Aristarchus, Copernicus and Tycho
  [-31.9, 51.7, 8, 450, 1], [-33.5, 59, 11, 450, 1], [-24.6, -63.8, 18, 450, 1], [61.7, 50.3, 31, 450, 0.6],
  [73.5, -10.2, 52, 700, 0.7], [8.1, -77.7, 43, 750, 0.7], [16.1, 46.9, 27, 350, 1], [8.1, -38, 29, 430, 0.9],
  [23.7, -47.5, 40, 270, 1.8], [9.6, -20.1, 96, 750, 0.9], [-43.3, -11.2, 85, 1900, 1],
];
