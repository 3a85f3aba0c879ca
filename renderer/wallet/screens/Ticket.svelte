<script lang="ts">
  import type { Snippet } from 'svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { passDetails } from './pass-details.ts'

  interface Props {
    pass: { event: string; venue: string; name?: string; tier?: string; credential?: string }
    action?: Snippet
  }

  const { pass, action }: Props = $props()
  const details = $derived(pass.credential ? passDetails(pass.credential) : undefined)
</script>

<article>
  <div class="event">
    <p class="venue"><bdi>{pass.venue}</bdi></p>
    <div>
      <h2><bdi>{pass.event}</bdi></h2>
      {#if details?.dates}<p>{details.dates}</p>{/if}
      {#if details?.place}<p><bdi>{details.place}</bdi></p>{/if}
    </div>
  </div>
  <div class="stub">
    <div>
      <p class="name"><bdi>{pass.name ?? m.wallet_admits_one()}</bdi></p>
      {#if pass.tier}<p class="tier"><bdi>{pass.tier}</bdi></p>{/if}
      {#if details?.fields.length}
        <dl>
          {#each details.fields as [label, text] (label)}
            <div>
              <dt><bdi>{label}</bdi></dt>
              <dd><bdi>{text}</bdi></dd>
            </div>
          {/each}
        </dl>
      {/if}
    </div>
    {@render action?.()}
  </div>
</article>

<style>
  article {
    --notch: #0000 0.625rem, #000 0.66rem;
    overflow-wrap: anywhere;
    filter: drop-shadow(0 6px 14px rgb(20 23 43 / 14%));
  }
  .event {
    display: grid;
    align-content: space-between;
    gap: 2rem;
    padding: 1.375rem 1.5rem 1.5rem;
    border-radius: var(--radius-large) var(--radius-large) 0 0;
    color: var(--on-brand);
    background: linear-gradient(135deg, var(--night), var(--brand));
    mask:
      radial-gradient(circle at 0 100%, var(--notch)) left / 51% 100% no-repeat,
      radial-gradient(circle at 100% 100%, var(--notch)) right / 51% 100% no-repeat;
  }
  .venue {
    font-size: 0.8125rem;
    font-weight: 600;
    letter-spacing: 0.08em;
    text-transform: uppercase;
    opacity: 0.85;
  }
  h2 ~ p {
    text-wrap: balance;
  }
  h2 {
    font-size: 1.625rem;
  }
  .stub {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 0.5rem;
    padding-block: 1.25rem;
    padding-inline: 1.5rem 0.75rem;
    border-radius: 0 0 var(--radius-large) var(--radius-large);
    background: var(--surface);
    mask:
      radial-gradient(circle at 0 0, var(--notch)) left / 51% 100% no-repeat,
      radial-gradient(circle at 100% 0, var(--notch)) right / 51% 100% no-repeat;
  }
  .name {
    font-size: 1.25rem;
    font-weight: 650;
  }
  .tier {
    width: fit-content;
    margin-top: 0.25rem;
    padding: 0.125rem 0.625rem;
    border-radius: 0.875rem;
    color: var(--warn);
    background: var(--warn-soft);
    font-size: 0.875rem;
    font-weight: 650;
  }
  dl {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem 1.5rem;
    margin: 0.875rem 0 0;
  }
  dt {
    color: var(--ink-soft);
    font-size: 0.8125rem;
  }
  dd {
    margin: 0;
    font-weight: 650;
  }
</style>
