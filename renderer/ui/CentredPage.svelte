<script lang="ts">
  import type { Snippet } from 'svelte'
  import Brand from './Brand.svelte'
  import Card from './Card.svelte'
  import { language } from './language.svelte.ts'
  import LanguagePicker from './LanguagePicker.svelte'

  const { title, lead, children }: { title: string; lead: string; children?: Snippet } = $props()
</script>

<main>
  <div class="brand">
    <Brand />{#if !language.followsVenue}<LanguagePicker />{/if}
  </div>
  <Card>
    <div>
      <h1>{title}</h1>
      <p>{lead}</p>
    </div>
    {@render children?.()}
  </Card>
</main>

<style>
  main {
    display: grid;
    grid-template-columns: minmax(0, 30rem);
    gap: 1rem;
    place-content: center;
    min-height: 100dvh;
    padding: 1rem;
    background: radial-gradient(80rem 40rem at 50% -10%, var(--glow), transparent) var(--night);
  }
  .brand {
    display: flex;
    justify-content: space-between;
    color: #fff;
    font-size: 1.15rem;
  }
  h1 {
    font-size: 1.6rem;
  }
  p {
    margin-top: 0.4rem;
    color: var(--ink-soft);
  }
</style>
