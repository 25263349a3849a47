import { Canvas, useFrame } from '@react-three/fiber';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { WarpSky } from 'warpsky/react';
import { eye, FOV, NIGHT_LIGHT, pictures, say, sayProgress, size, skyDocument } from './page';

function Orbit(): null {
  useFrame(({ camera }) => {
    camera.position.set(...eye());
    camera.lookAt(0, 0, 0);
  });
  return null;
}

createRoot(document.querySelector('main')!).render(
  <StrictMode>
    <Canvas camera={{ fov: FOV }} scene={{ environmentIntensity: NIGHT_LIGHT }}>
      <WarpSky
        sky={skyDocument}
        size={size}
        pictures={pictures}
        environment
        preview
        onProgress={sayProgress}
        onReady={() => say('React Three Fiber')}
      />
      <directionalLight color="#ffd9b8" intensity={3} position={[-1, 0.5, 0.4]} />
      <mesh>
        <sphereGeometry args={[0.6, 64, 32]} />
        <meshStandardMaterial metalness={0.8} roughness={0.15} />
      </mesh>
      <Orbit />
    </Canvas>
  </StrictMode>,
);
