import tailwind from "@tailwindcss/vite";

export default {
  plugins: [tailwind()],
  build: { rolldownOptions: { input: ["gallery/plain.html", "gallery/tailwind.html"] } },
};
