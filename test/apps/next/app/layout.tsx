import type { ReactNode } from 'react'
import './globals.css'

export const metadata = { title: 'Chat', icons: 'data:,' }

export default function Layout({ children }: { children: ReactNode }) {
  return (
    <html lang="en">
      <body className="bg-white p-5 text-zinc-900 dark:bg-zinc-950 dark:text-zinc-100">
        <main>{children}</main>
      </body>
    </html>
  )
}
